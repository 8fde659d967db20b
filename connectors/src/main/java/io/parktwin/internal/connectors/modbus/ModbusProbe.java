package io.parktwin.internal.connectors.modbus;

import io.parktwin.internal.core.field.DeviceProtocol;
import io.parktwin.internal.core.text.Decimals;
import io.parktwin.internal.core.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads the words at a register, and decodes them in every way. */
final class ModbusProbe {
    private ModbusProbe() {}

    static DeviceProtocol.Probe of(Register register) {
        String address = register.server() + ", unit " + register.unitId() + ", " + Words.of(register.area())
                + " register " + register.address()
                + (register.sunspec() == 0 ? "" : " of SunSpec model " + register.sunspec());
        String coding = Words.of(register.coding()) + ", " + register.order().words();
        List<List<String>> table = List.of();
        try (ModbusLink link = new ModbusLink(register.server())) {
            table = ways(link, register);
            return new DeviceProtocol.Probe(address, table, coding, link.read(register), "");
        } catch (IOException e) {
            return new DeviceProtocol.Probe(
                    address,
                    table,
                    coding,
                    Double.NaN,
                    e.getMessage() + ". Check modbus, unit_id, table and register"
                            + (register.server().isSerial()
                                    ? ", and the line's baud and parity."
                                    : ". A plain converter to a serial line needs framing: rtu."));
        }
    }

    /** The registers on either side too, since manuals often count from 1. */
    private static List<List<String>> ways(ModbusLink link, Register register) throws IOException {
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
        List<List<String>> table = new ArrayList<>();
        table.add(Stream.concat(
                        Stream.of("from register"), words.keySet().stream().map(String::valueOf))
                .toList());
        table.add(Stream.concat(
                        Stream.of("words"),
                        words.values().stream()
                                .map(bytes -> HexFormat.of().formatHex(bytes).replaceAll("(....)(?=.)", "$1 ")))
                .toList());
        for (Register.Coding coding : Register.Coding.values()) {
            for (Register.WordOrder order : coding.words == 1
                    ? List.of(Register.WordOrder.BIG, Register.WordOrder.BIG_SWAPPED)
                    : List.of(Register.WordOrder.values())) {
                table.add(Stream.concat(
                                Stream.of(Words.of(coding)
                                        + (", " + order.words()).replaceFirst(coding.words == 1 ? "^, big" : "^", "")),
                                words.values().stream()
                                        .map(bytes -> bytes.length < 2 * coding.words
                                                ? "-"
                                                : Decimals.anySize(coding.decode(bytes, order))))
                        .toList());
            }
        }
        return table;
    }
}
