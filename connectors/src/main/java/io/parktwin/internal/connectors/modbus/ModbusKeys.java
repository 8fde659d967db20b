package io.parktwin.internal.connectors.modbus;

import io.parktwin.internal.core.field.OutputRange;
import io.parktwin.internal.core.keys.Address;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.text.Decimals;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the Modbus keys of meters and outputs. */
final class ModbusKeys {
    /**
     * The registers that are written for a real device.
     *
     * @param heartbeat counts up while the twin is in control
     * @param safe is given the safe value, for the device's own watchdog
     * @param run is given 1 to run and 0 to stop
     * @param mode is given one of the range's modes
     */
    record Output(
            Register setPoint,
            Optional<Register> heartbeat,
            Optional<Register> safe,
            Optional<Register> run,
            Optional<Register> mode,
            ModbusLink.WriteFunction function,
            OutputRange range) {}

    private final List<Register> written = new ArrayList<>();
    private final Map<Address, ModbusServer> servers = new HashMap<>();

    /** The server with an address as the park file has it, if it has it. */
    Optional<ModbusServer> server(Address address) {
        return Optional.ofNullable(servers.get(address));
    }

    /** All that are on one line have to agree on how it is spoken. */
    private ModbusServer server(Item item, Section section) {
        ModbusServer own = ModbusServer.read(item, section);
        if (!own.equals(servers.computeIfAbsent(own.address(), address -> own))
                && !own.address().equals(Address.UNKNOWN)) {
            item.error(own + " has another " + (own.isSerial() ? "baud, parity or stop_bits" : "framing")
                    + " further up. Give all that use it the same.");
        }
        return own;
    }

    private static boolean isLittle(Section section, String key) {
        return section.get(key)
                .flatMap(word -> word.oneOf(List.of("big", "little")))
                .filter("little"::equals)
                .isPresent();
    }

    Optional<Register> register(Section section) {
        return section.get("modbus")
                .map(item -> new Register(
                        server(item, section),
                        section.get("unit_id").map(id -> id.count(0, 255)).orElse(1),
                        section.get("table")
                                .flatMap(word -> word.oneOf(Register.Area.class))
                                .orElse(Register.Area.HOLDING),
                        section.require("register", "its address, counted from 0")
                                .map(ModbusKeys::address)
                                .orElse(0),
                        section.require("type", "float32, int16, or another")
                                .flatMap(word -> word.oneOf(Register.Coding.class))
                                .orElse(Register.Coding.FLOAT32),
                        Register.WordOrder.of(isLittle(section, "word_order"), isLittle(section, "byte_order")),
                        section.get("scale_register").map(ModbusKeys::address).orElse(-1),
                        section.get("sunspec")
                                .map(model -> model.count(1, 65_534))
                                .orElse(0),
                        section.has("sunspec") && section.has("counter") && section.flag("counter", false),
                        timeout(section)));
    }

    private static Duration timeout(Section section) {
        Duration timeout = Duration.ofMillis(Math.round(1000 * section.fractionalSeconds("timeout", 1)));
        if (timeout.compareTo(ModbusLink.LONGEST_TIMEOUT) > 0) {
            section.error(
                    "timeout",
                    "timeout is so long that a silent device would block its connection. Write "
                            + ModbusLink.LONGEST_TIMEOUT.toSeconds() + "s or less.");
        }
        return timeout;
    }

    private static int address(Item item) {
        return item.parsed(
                        text -> Optional.of(text)
                                .filter(digits -> digits.matches("\\d{1,5}|0x\\p{XDigit}{1,4}"))
                                .map(digits -> digits.startsWith("0x")
                                        ? Integer.parseInt(digits.substring(2), 16)
                                        : Integer.parseInt(digits))
                                .filter(address -> address < 0x10000),
                        "an address from 0 to 65535, or like 0x0034")
                .orElse(0);
    }

    Optional<Output> output(Section keys, OutputRange range) {
        return register(keys).map(at -> {
            if (at.area() == Register.Area.INPUT || at.scaleAddress() >= 0) {
                keys.self()
                        .error(
                                "a set-point is written to a holding register, with a fixed scale. Remove table and scale_register.");
            }
            Output output = new Output(
                    at,
                    keys.get("heartbeat_register").map(item -> at.at(address(item), Register.Coding.UINT16)),
                    keys.get("safe_register").map(item -> at.at(address(item), at.coding())),
                    keys.get("run_register").map(item -> at.at(address(item), Register.Coding.UINT16)),
                    keys.get("mode_register").map(item -> at.at(address(item), Register.Coding.UINT16)),
                    keys.get("write_function")
                                    .flatMap(item -> item.oneOf(List.of("6", "16")))
                                    .filter("16"::equals)
                                    .isPresent()
                            ? ModbusLink.WriteFunction.MULTIPLE
                            : ModbusLink.WriteFunction.SINGLE_FIRST,
                    range);
            checkRegisters(keys, output);
            if (output.mode().isPresent()) {
                checkModes(keys, range.modes());
            }
            return output;
        });
    }

    private static void checkModes(Section output, List<String> modes) {
        if (modes.stream().allMatch(value -> value.matches("\\d{1,5}") && Integer.parseInt(value) <= 0xffff)) {
            return;
        }
        if (output.has("modes")) {
            output.error("modes", "a register holds a number. Give each mode a whole number from 0 to 65535.");
        } else {
            output.error(
                    "mode_register",
                    "a register holds a number, and not a mode's name. Add modes: {"
                            + IntStream.range(0, modes.size())
                                    .mapToObj(mode -> modes.get(mode) + ": " + (mode + 1))
                                    .collect(Collectors.joining(", "))
                            + "}, with the numbers from the device's manual.");
        }
    }

    /** A mistake here would send a device a value that nobody meant. */
    private void checkRegisters(Section output, Output read) {
        Register setPoint = read.setPoint();
        for (double kw : new double[] {read.range().lowestKw(), read.range().highestKw()}) {
            if (kw != Double.POSITIVE_INFINITY
                    && !setPoint.coding().holds(kw / read.range().kwPerUnit())) {
                output.error(
                        "type",
                        "a set-point of " + Decimals.brief(kw)
                                + " kW does not fit this type in this unit. Choose a wider or a signed type, or another unit or scale.");
                break;
            }
        }
        Map.of(
                        "register",
                        Optional.of(setPoint),
                        "heartbeat_register",
                        read.heartbeat(),
                        "safe_register",
                        read.safe(),
                        "run_register",
                        read.run(),
                        "mode_register",
                        read.mode())
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(entry -> entry.getValue().ifPresent(own -> {
                    written.stream()
                            .filter(own::overlaps)
                            .findFirst()
                            .ifPresent(other -> output.error(
                                    entry.getKey(),
                                    entry.getKey() + " shares a word with the "
                                            + other.coding().name().toLowerCase(Locale.ROOT) + " that is written at "
                                            + other.address() + ". Give each value registers of its own."));
                    written.add(own);
                }));
    }
}
