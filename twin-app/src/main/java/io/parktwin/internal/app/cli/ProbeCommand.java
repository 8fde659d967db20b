package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.output.TextTable;
import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.core.field.DeviceProtocol;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.field.Protocol;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.parktwin.internal.files.parkfile.Purpose;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "probe",
        description = {
            "Read a park's Modbus and OPC UA meters once, and show what they send beside each way to read it.",
            "With --browse, list the SunSpec devices or the OPC UA variables at an address. Nothing is written."
        },
        footer = {
            "%nExamples:",
            "  parktwin probe my-park grid_meter",
            "  parktwin probe --browse 192.0.2.7:502",
            "  parktwin probe my-park --browse plc"
        })
final class ProbeCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "PARK",
            description = "A park file, or a folder with a park.yaml.")
    private @Nullable Path park;

    @Parameters(
            index = "1..*",
            paramLabel = "METER",
            description = "Names under meters. Default: all that are read by Modbus or OPC UA.")
    private List<String> names = List.of();

    @Option(
            names = "--browse",
            paramLabel = "ADDRESS",
            description =
                    "HOST:PORT or a serial port for Modbus; opc.tcp://HOST:PORT, or a name under the park's live.opcua.")
    private @Nullable String address;

    @Option(
            names = "--unit",
            paramLabel = "N",
            split = ",",
            description = "Modbus units to look under. Default: 1 to 10, 100, 126, 200, 240 and 247.")
    private List<Integer> units = new ArrayList<>();

    @Option(names = "--node", paramLabel = "ID", description = "The OPC UA node to begin at. Default: Objects.")
    private String node = "";

    ProbeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Optional<Field> field = Optional.ofNullable(park)
                .map(given -> console.load(
                                given,
                                new ParkFlags(Map.of("from", Instant.now().toString())),
                                Purpose.LIVE)
                        .field());
        if (address != null) {
            return browse(
                    address,
                    field.map(Field::protocols)
                            .orElseGet(() -> ServiceLoader.load(Protocol.class).stream()
                                    .map(ServiceLoader.Provider::get)
                                    .toList()));
        } else if (park == null) {
            throw new BadInput("Give a park whose meters are to be read, or --browse ADDRESS.");
        }
        List<Field.Input> inputs = field.orElseThrow().inputs();
        Map<String, Integer> polled = new LinkedHashMap<>();
        IntStream.range(0, inputs.size())
                .filter(p -> inputs.get(p).pollSeconds() > 0)
                .forEach(p -> polled.put(inputs.get(p).point().name(), p));
        if (polled.isEmpty()) {
            throw new BadInput(ParkFile.locate(park)
                    + " has no meter that is read by Modbus or OPC UA. Give one modbus: HOST:PORT, and its register.");
        }
        names.stream().filter(name -> !polled.containsKey(name)).findFirst().ifPresent(name -> {
            throw new BadInput(
                    "There is no Modbus or OPC UA meter " + name + ". " + Suggestions.fix(name, polled.keySet()));
        });
        int status = 0;
        for (Map.Entry<String, Integer> meter : polled.entrySet()) {
            Field.Input input = inputs.get(meter.getValue());
            if (names.isEmpty() || names.contains(meter.getKey())) {
                status = Math.max(
                        status,
                        input.protocol()
                                .flatMap(protocol -> protocol.probe(meter.getValue()))
                                .map(probe -> show(input.point(), probe))
                                .orElse(0));
            }
        }
        return status;
    }

    /** OPC UA is asked first, since a server's name would also pass for a host's. */
    private int browse(String where, List<Protocol> protocols) {
        if (units.stream().anyMatch(unit -> unit < 0 || unit > 255)) {
            throw new BadInput("--unit takes numbers from 0 to 255.");
        }
        TextTable table = new TextTable();
        protocols.stream()
                .filter(DeviceProtocol.class::isInstance)
                .map(DeviceProtocol.class::cast)
                .sorted(Comparator.comparing(protocol -> !protocol.key().equals("opcua")))
                .flatMap(protocol -> protocol.browse(where, units, node).stream())
                .findFirst()
                .orElseThrow(() -> new BadInput("--browse is \"" + where
                        + "\". Write HOST:PORT, a serial port such as /dev/ttyUSB0, or opc.tcp://HOST:PORT."))
                .forEach(table::row);
        console.print(String.join("\n", table.leftAligned()));
        return 0;
    }

    private int show(Point point, DeviceProtocol.Probe probe) {
        console.print(point.name() + ": " + probe.address());
        if (!probe.table().isEmpty()) {
            TextTable table = new TextTable();
            probe.table().forEach(table::row);
            console.print(String.join("\n", table.lines()));
        }
        if (!probe.failure().isEmpty()) {
            console.tell(point.name() + ": " + probe.failure());
            return Main.FAILED;
        }
        console.print("As the park file has it (" + probe.coding() + "): " + Decimals.anySize(probe.raw())
                + ", which makes " + Decimals.anySize(probe.raw() * point.factor())
                + (point.isCounter() || point.kind() == Point.Kind.LEVEL
                        ? " kWh.\n"
                        : point.isGauge() ? " °C.\n" : " kW.\n"));
        return 0;
    }
}
