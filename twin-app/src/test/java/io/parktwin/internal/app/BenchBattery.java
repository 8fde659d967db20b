package io.parktwin.internal.app;

import com.fasterxml.jackson.databind.JsonNode;
import io.parktwin.internal.core.testing.Checkout;
import io.parktwin.internal.core.testing.Child;
import io.parktwin.internal.core.testing.Programs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The battery of {@code examples/bench} on a free port, 300 times faster than life, and mbpoll to look at it. */
final class BenchBattery {
    final int port = Child.freePort();

    Child start(Path folder) {
        Child battery = new Child(
                folder,
                List.of(
                        "/usr/bin/python3",
                        Checkout.ROOT.resolve("examples/bench/battery.py").toString(),
                        String.valueOf(port),
                        "300"));
        battery.await("the battery", () -> mbpoll(folder, "-r", "2").contains("5000"));
        return battery;
    }

    String mbpoll(Path folder, String... args) {
        List<String> all = new ArrayList<>(List.of(
                Programs.require("mbpoll").toString(), "-1", "-0", "-q", "-p", String.valueOf(port), "127.0.0.1"));
        all.addAll(List.of(args));
        try (Child poll = new Child(folder, all)) {
            poll.exitStatus();
            return poll.output();
        }
    }

    double register(Path folder, String... args) {
        return Double.parseDouble(mbpoll(folder, args).replaceAll("(?s).*]:\\s+(\\S+).*", "$1"));
    }

    double setPointWatts(Path folder) {
        return register(folder, "-r", "10", "-t", "4:int");
    }

    /** Prices that change each half hour keep the battery busy. */
    Path park(Cli cli) {
        return cli.write(
                "park.yaml",
                Cli.read(Checkout.ROOT.resolve("examples/bench/park.yaml"))
                        .replace("5020", String.valueOf(port))
                        .replace("safe_kw: 0", "safe_kw: -1")
                        .replace(
                                "[0.1, 0.3, 0.15, 0.4]",
                                IntStream.range(0, 48)
                                        .mapToObj(half -> half % 2 == 0 ? 0.1 : 0.4)
                                        .toList()
                                        .toString()));
    }

    static boolean follows(JsonNode state, int sign) {
        JsonNode battery = state.at("/devices/2");
        return battery.get("source").asText().equals("measured")
                && sign * battery.get("set_point_kw").asDouble() > 10
                && Math.abs(battery.at("/kw/electricity").asDouble()
                                - battery.get("set_point_kw").asDouble())
                        < 0.01;
    }
}
