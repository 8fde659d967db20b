package io.parktwin.internal.connectors.modbus;

import io.parktwin.internal.core.problem.RunFailure;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Looks for SunSpec devices under some unit numbers of one server. It only reads. */
final class SunSpecSearch {
    /** Where makers put their devices: from 1 up, SMA at 126, and Fronius's meters at 200 and 240. */
    private static final List<Integer> USUAL_UNITS = List.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 100, 126, 200, 240, 247);

    private static final int COMMON_MODEL = 1;
    private static final int NAME_WORDS = 16;

    private SunSpecSearch() {}

    /** A row for each device, after the head.
     *
     * @throws RunFailure if there is none
     */
    static List<List<String>> table(ModbusServer server, List<Integer> asked) {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of("unit_id", "maker", "device", "SunSpec models", "keys for a meter")));
        List<Integer> units = asked.isEmpty() ? USUAL_UNITS : asked;
        String silence = "";
        boolean anyAnswer = false;
        try (ModbusLink link = new ModbusLink(server)) {
            for (int unit : units) {
                Register common = new Register(
                        server,
                        unit,
                        Register.Area.HOLDING,
                        0,
                        Register.Coding.UINT16,
                        Register.WordOrder.BIG,
                        -1,
                        COMMON_MODEL,
                        false,
                        Duration.ofSeconds(1));
                try {
                    List<Integer> models = link.sunSpecModels(common);
                    anyAnswer = true;
                    if (!models.isEmpty()) {
                        rows.add(List.of(
                                String.valueOf(unit),
                                name(link, common, 2),
                                name(link, common, 2 + NAME_WORDS),
                                models.stream().map(String::valueOf).collect(Collectors.joining(" ")),
                                models.stream()
                                        .flatMap(model -> keys(model).stream())
                                        .collect(Collectors.joining("; "))));
                    }
                } catch (IOException silent) {
                    silence = String.valueOf(silent.getMessage());
                }
            }
        }
        if (rows.size() == 1) {
            throw new RunFailure(
                    (anyAnswer ? server + " answers, but has no SunSpec device under the units " + units : silence)
                            + ". Check the address, switch SunSpec on in the device, or name its unit with --unit.");
        }
        return rows;
    }

    private static String name(ModbusLink link, Register common, int offset) throws IOException {
        try {
            return new String(link.words(common, offset, NAME_WORDS), StandardCharsets.UTF_8)
                    .replaceAll("\\p{Cc}", "")
                    .strip();
        } catch (ModbusLink.Refusal hasNone) {
            return "";
        }
    }

    /** The models for one, two and three phases have the same layout. */
    private static Optional<String> keys(int model) {
        return Optional.ofNullable(
                switch (model) {
                    case 101, 102, 103 -> "model: sunspec-inverter, sunspec: " + model;
                    case 111, 112, 113 -> "sunspec: " + model + ", register: 22, type: float32, unit: W";
                    case 201, 202, 203, 204 -> "model: sunspec-meter, sunspec: " + model;
                    case 211, 212, 213, 214 -> "model: sunspec-meter-float, sunspec: " + model;
                    case 124 -> "model: sunspec-storage";
                    default -> null;
                });
    }
}
