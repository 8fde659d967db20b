// A plant's OPC UA server on loopback. Arguments: its port, and a folder for its certificates.
// It prints each write. A line on its input such as "Power 12.5" or "Power 12.5 BadSensorFailure" sets a variable.

import { createInterface } from "node:readline";
import opcua from "node-opcua";

const { DataType, OPCUACertificateManager, OPCUAServer, SecurityPolicy, StatusCodes } = opcua;
const [port, folder] = process.argv.slice(2);

const server = new OPCUAServer({
  port: Number(port),
  host: "127.0.0.1",
  hostname: "localhost",
  securityPolicies: [SecurityPolicy.None, SecurityPolicy.Basic256Sha256],
  serverCertificateManager: new OPCUACertificateManager({ rootFolder: folder, keySize: 2048 }),
  userCertificateManager: new OPCUACertificateManager({ rootFolder: `${folder}-users` }),
  userManager: { isValidUser: (name, password) => name === "twin" && password === "s3cret-word" },
});
await server.initialize();

const space = server.engine.addressSpace.getOwnNamespace();
const plant = space.addObject({ organizedBy: server.engine.addressSpace.rootFolder.objects, browseName: "Plant" });
const variables = {};
for (const [name, type, value, writable] of [
  ["Power", "Double", 42.5, false],
  ["Charge", "UInt16", 50, false],
  ["Label", "String", "battery", false],
  ["SetPoint", "Int32", 0, true],
  ["Small", "SByte", 0, true],
  ["Run", "Boolean", false, true],
  ["Mode", "String", "", true],
  ["Heartbeat", "UInt16", 0, true],
]) {
  const access = writable ? "CurrentRead | CurrentWrite" : "CurrentRead";
  const variable = space.addVariable({
    componentOf: plant,
    browseName: name,
    nodeId: `s=${name}`,
    dataType: type,
    accessLevel: access,
    userAccessLevel: access,
  });
  variable.setValueFromSource({ dataType: DataType[type], value });
  if (writable) {
    const write = variable.writeValue.bind(variable);
    variable.writeValue = (context, written, ...rest) => {
      console.log(`wrote ${name} ${written.value.value} in mode ${context.session.channel.securityMode}`);
      return write(context, written, ...rest);
    };
  }
  variables[name] = variable;
}

await server.start();
console.log("ready");
for await (const line of createInterface({ input: process.stdin })) {
  const [name, value, quality = "Good"] = line.split(" ");
  variables[name].setValueFromSource({ dataType: DataType.Double, value: Number(value) }, StatusCodes[quality]);
}
process.exit();
