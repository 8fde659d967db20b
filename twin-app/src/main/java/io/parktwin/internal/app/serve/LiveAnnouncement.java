package io.parktwin.internal.app.serve;

import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.connectors.events.Announcement;
import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.field.Protocol;
import io.parktwin.internal.core.live.LiveOptions;
import io.parktwin.internal.core.park.Fingerprint;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.text.Words;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.parkfile.ParkFile;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** What a live twin tells the nodes, so that they load the very same park. */
public final class LiveAnnouncement {
    /** The names that only a live run's flags have. */
    private static final String PREFIX = "serve.";

    private LiveAnnouncement() {}

    static Announcement of(ServedPark served, String runId) {
        Timeline timeline = served.park().timeline();
        LiveOptions options = served.live().options();
        Map<String, String> flags = new TreeMap<>(served.flags().given());
        Map.<String, Object>of(
                        "from",
                        timeline.stamp(0),
                        "to",
                        timeline.stamp(timeline.steps()),
                        "unserved_price",
                        served.park().unservedPrice(),
                        "speed",
                        options.speed(),
                        "control",
                        options.control(),
                        "series",
                        served.live().study().series().series().stream()
                                .map(Series::name)
                                .collect(Collectors.joining("\n")))
                .forEach((name, value) -> flags.put(PREFIX + name, String.valueOf(value)));
        return new Announcement(runId, fingerprint(served), flags);
    }

    public static boolean isLive(Announcement run) {
        return run.flags().containsKey(PREFIX + "speed");
    }

    /** Loads a node's own park file as the twin has loaded its. */
    static ServedPark load(Path park, Announcement run, Map<String, String> environment) {
        UnaryOperator<String> told = name -> run.flags().getOrDefault(PREFIX + name, "");
        Map<String, String> own = new TreeMap<>(run.flags());
        own.keySet().removeIf(name -> name.startsWith(PREFIX));
        ParkFlags flags = new ParkFlags(own);
        Path file = ParkFile.locate(park);
        return ServedPark.read(
                file,
                flags,
                new LiveOptions(
                        Double.parseDouble(told.apply("speed")),
                        Boolean.parseBoolean(told.apply("control")),
                        false,
                        ParkFile.text(file)),
                Optional.of(new ServedPark.Fixed(
                        flags,
                        told.apply("from"),
                        told.apply("to"),
                        Double.parseDouble(told.apply("unserved_price")),
                        told.apply("series").lines().toList())),
                environment);
    }

    /** Addresses and logins are left out, since a node reaches the hardware in its own way. */
    static String fingerprint(ServedPark served) {
        SortedMap<String, String> stated =
                new TreeMap<>(served.loaded().stated().run());
        Field field = served.live().field();
        field.inputs()
                .forEach(input -> stated.put(
                        "meters." + input.point().name(),
                        input.device() + " " + Words.of(input.point().kind()) + " "
                                + input.protocol().map(Protocol::key).orElse("") + " "
                                + Double.toHexString(input.point().factor())));
        field.outputs()
                .forEach(output -> stated.put("outputs." + output.device(), Double.toHexString(output.safeKw())));
        return Fingerprint.withoutData(served.live().study(), stated);
    }
}
