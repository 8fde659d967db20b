package io.parktwin.internal.core.park;

import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.text.Words;
import io.parktwin.internal.core.time.Timeline;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.stream.Stream;

/**
 * The hash that identifies a run's park. It covers the keys that the user set, by name, and the data of the series.
 * Keys at their defaults are left out, so adding a key or a record component to Parktwin does not change it. Neither do
 * comments, layout or the location of files.
 */
public final class Fingerprint {
    private Fingerprint() {}

    /** {@code stated} holds the park file's keys that are not at their defaults, by their dotted paths. */
    public static String of(Study study, SortedMap<String, String> stated) {
        Timeline timeline = study.park().timeline();
        Digest digest = ofDevices(study, stated)
                .text("timezone")
                .text(timeline.zone().getId())
                .text("start")
                .text(timeline.epochSecond(0))
                .text("steps")
                .text(timeline.steps());
        study.series().series().stream()
                .flatMap(one -> Stream.concat(Stream.of(one), one.drivers().stream()))
                .forEach(one -> add(digest, one));
        return digest.hex();
    }

    /** The fingerprint without the period and the series data, for a node of a live run, which is sent its readings. */
    public static String withoutData(Study study, SortedMap<String, String> stated) {
        return ofDevices(study, stated).hex();
    }

    /** Stores and events refer to buses, devices, ports, modes and series by index, so their order is hashed too. */
    private static Digest ofDevices(Study study, SortedMap<String, String> stated) {
        Park park = study.park();
        Digest digest = new Digest()
                .text("step")
                .text(park.timeline().stepSeconds())
                .text("unserved_price")
                .numbers(park.unservedPrice());
        stated.forEach((key, value) -> digest.text(key).text(value));
        park.buses().forEach(bus -> digest.text("bus").text(bus.name()).text(bus.carrier()));
        park.devices()
                .forEach(device -> digest.text("device")
                        .text(device.name())
                        .text(Arrays.toString(device.ports()))
                        .text(device.modeNames()));
        study.series().series().forEach(series -> digest.text("series").text(series.name()));
        return digest;
    }

    private static void add(Digest digest, Series series) {
        digest.text(series.name()).text(series.historySteps()).numbers(series.values());
        if (series.foresight() instanceof Foresight.FromPast past) {
            digest.text(Words.of(past.method()));
        } else if (series.foresight() instanceof Foresight.Supplied supplied) {
            digest.text("supplied").text(supplied.historySteps()).numbers(supplied.values());
        } else if (series.foresight() instanceof Foresight.Issued issued) {
            issued.issues()
                    .forEach(issue -> digest.text("issued")
                            .text(issue.knownStep())
                            .text(Arrays.toString(issue.edges()))
                            .numbers(issue.values()));
        }
    }
}
