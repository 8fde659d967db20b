package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.output.TextTable;
import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.connectors.modbus.ModbusLink;
import io.parktwin.internal.connectors.modbus.Register;
import io.parktwin.internal.connectors.parkfile.Field;
import io.parktwin.internal.connectors.parkfile.ParkFile;
import io.parktwin.internal.connectors.parkfile.Purpose;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.core.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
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
        Map<String, Field.Input> polled = new LinkedHashMap<>();
        console
                .load(park, new ParkFlags(Map.of("from", Instant.now().toString())), Purpose.LIVE)
                .field()
                .inputs()
                .stream()
                .filter(input -> input.register().isPresent())
                .forEach(input -> polled.put(input.point().name(), input));
        if (polled.isEmpty()) {
            throw new BadInput(ParkFile.locate(park)
                    + " has no meter that is read by Modbus. Give one modbus: HOST:PORT, and its register.");
        }
        names.stream().filter(name -> !polled.containsKey(name)).findFirst().ifPresent(name -> {
            throw new BadInput("There is no Modbus meter " + name + ". " + Suggestions.fix(name, polled.keySet()));
        });
        int status = 0;
        for (Field.Input input : polled.values().stream()
                .filter(one -> names.isEmpty() || names.contains(one.point().name()))
                .toList()) {
            Register register = input.register().orElseThrow();
            console.print(input.point().name() + ": " + register.server() + ", unit " + register.unitId() + ", "
                    + Words.of(register.area()) + " register " + register.address()
                    + (register.sunspec() == 0 ? "" : " of SunSpec model " + register.sunspec()));
            try (ModbusLink link = new ModbusLink(register.server())) {
                console.print(String.join("\n", ways(link, register)));
                double raw = link.read(register);
                console.print("As the park file has it (" + Words.of(register.coding()) + ", "
                        + Words.of(register.order()) + "): " + shown(raw) + ", which makes "
                        + shown(raw * input.point().factor())
                        + (input.point().isCounter() || input.point().kind() == Point.Kind.LEVEL
                                ? " kWh.\n"
                                : " kW.\n"));
            } catch (IOException e) {
                console.tell(
                        input.point().name() + ": " + e.getMessage() + ". Check modbus, unit_id, table and register.");
                status = Main.FAILED;
            }
        }
        return status;
    }

    /** The registers on either side too, since manuals often count from 1. */
    private static List<String> ways(ModbusLink link, Register register) throws IOException {
        Map<Integer, byte[]> words = new TreeMap<>();
        for (int address = register.address() - 1; address <= register.address() + 1; address++) {
            for (int count = 4; count > 0 && !words.containsKey(address); count /= 2) {
                try {
                    words.put(address, link.words(register, address, count));
                } catch (ModbusLink.Refusal tooMany) {
                    // Fewer may be there.
                }
            }
        }
        TextTable table = new TextTable();
        table.row(Stream.concat(
                        Stream.of("from register"), words.keySet().stream().map(String::valueOf))
                .toList());
        table.row(Stream.concat(
                        Stream.of("words"),
                        words.values().stream()
                                .map(bytes -> HexFormat.of().formatHex(bytes).replaceAll("(....)(?=.)", "$1 ")))
                .toList());
        for (Register.Coding coding : Register.Coding.values()) {
            for (Register.WordOrder order :
                    coding.words == 1 ? List.of(Register.WordOrder.BIG) : List.of(Register.WordOrder.values())) {
                table.row(Stream.concat(
                                Stream.of(Words.of(coding) + (coding.words == 1 ? "" : ", " + Words.of(order))),
                                words.values().stream()
                                        .map(bytes -> bytes.length < 2 * coding.words
                                                ? "-"
                                                : shown(coding.decode(bytes, order))))
                        .toList());
            }
        }
        return table.lines();
    }

    private static String shown(double value) {
        return value == 0 || !Double.isFinite(value) || (Math.abs(value) > 1e-4 && Math.abs(value) < 1e12)
                ? Decimals.brief(value)
                : String.format(Locale.ROOT, "%.3e", value);
    }
}
