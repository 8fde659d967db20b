"""Two Modbus RTU units, for pymodbus 3. Arguments: "tcp" and a port on loopback, or "serial" and a path.

For "serial" it joins two pseudo-terminals like a cable, serves one, and links the path to the other.
Unit 1 has 1234.5 as a float at 0, with the bytes of each word swapped at 2, and a SunSpec inverter. Unit 2 has 77 at 0.
"""

import asyncio
import os
import pty
import struct
import sys
import tty

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.framer.rtu_framer import ModbusRtuFramer
from pymodbus.server.async_io import ModbusSerialServer, ModbusTcpServer

HOLDING = 3


def name(text: str) -> list[int]:
    return list(struct.unpack(">16H", text.encode().ljust(32, b"\0")))


def cable(path: str) -> str:
    ends = [pty.openpty(), pty.openpty()]
    for (source, port), (target, _) in (ends, reversed(ends)):
        tty.setraw(port)
        asyncio.get_running_loop().add_reader(source, lambda a=source, b=target: os.write(b, os.read(a, 512)))
    if os.path.islink(path):
        os.remove(path)
    os.symlink(os.ttyname(ends[0][1]), path)
    return os.ttyname(ends[1][1])


async def run(kind: str, where: str) -> None:
    units = {unit: ModbusSlaveContext(hr=ModbusSequentialDataBlock(0, [0] * 40200), zero_mode=True) for unit in (1, 2)}
    value = struct.pack(">f", 1234.5)
    units[1].setValues(HOLDING, 0, [*struct.unpack(">HH", value), *struct.unpack("<HH", value)])
    units[1].setValues(HOLDING, 40000, [0x5375, 0x6E53, 1, 66, *name("Example Solar"), *name("ES-50")])
    units[1].setValues(HOLDING, 40070, [101, 50])
    units[1].setValues(HOLDING, 40122, [0xFFFF, 0])
    units[2].setValues(HOLDING, 0, [77])
    context = ModbusServerContext(units, single=False)
    if kind == "tcp":
        server = ModbusTcpServer(context, ModbusRtuFramer, address=("127.0.0.1", int(where)), allow_reuse_address=True, ignore_missing_slaves=True)
        serving = asyncio.create_task(server.serve_forever())
        await server.serving
    else:
        server = ModbusSerialServer(context, ModbusRtuFramer, port=cable(where), baudrate=19200, ignore_missing_slaves=True)
        await server.start()
        serving = asyncio.create_task(server.serve_forever())
    print("ready", flush=True)
    await serving


asyncio.run(run(sys.argv[1], sys.argv[2]))
