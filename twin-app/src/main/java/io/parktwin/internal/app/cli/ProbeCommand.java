package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.output.TextTable;
import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.core.field.DeviceProtocol;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.parktwin.internal.files.parkfile.Purpose;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "probe",
        description =
                "Read a park's Modbus meters once, and show their raw registers beside each way to read them. Nothing is written.",
        footer = {"%nExample:", "  parktwin probe my-park grid_meter"})
final class ProbeCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(index = "0", paramLabel = "PARK", description = "A park file, or a folder with a park.yaml.")
    private Path park = Path.of("");

    @Parameters(
            index = "1..*",
            paramLabel = "METER",
            description = "Names under meters. Default: all that are read by Modbus.")
    private List<String> names = List.of();

    ProbeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        List<Field.Input> inputs = console.load(
                        park, new ParkFlags(Map.of("from", Instant.now().toString())), Purpose.LIVE)
                .field()
                .inputs();
        Map<String, Integer> polled = new LinkedHashMap<>();
        IntStream.range(0, inputs.size())
                .filter(p -> inputs.get(p).pollSeconds() > 0)
                .forEach(p -> polled.put(inputs.get(p).point().name(), p));
        if (polled.isEmpty()) {
            throw new BadInput(ParkFile.locate(park)
                    + " has no meter that is read by Modbus. Give one modbus: HOST:PORT, and its register.");
        }
        names.stream().filter(name -> !polled.containsKey(name)).findFirst().ifPresent(name -> {
            throw new BadInput("There is no Modbus meter " + name + ". " + Suggestions.fix(name, polled.keySet()));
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
                + (point.isCounter() || point.kind() == Point.Kind.LEVEL ? " kWh.\n" : " kW.\n"));
        return 0;
    }
}
