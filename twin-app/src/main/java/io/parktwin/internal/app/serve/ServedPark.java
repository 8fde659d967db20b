package io.parktwin.internal.app.serve;

import io.parktwin.internal.actors.TwinClock;
import io.parktwin.internal.app.run.ParkFlags;
import io.parktwin.internal.app.run.RunMetadata;
import io.parktwin.internal.connectors.sqlite.StoredRun;
import io.parktwin.internal.core.live.LiveOptions;
import io.parktwin.internal.core.live.Point;
import io.parktwin.internal.core.park.Bus;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.text.Secrets;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.parkfile.EarlierRun;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.parktwin.internal.files.parkfile.ParkOutline;
import io.parktwin.internal.files.parkfile.Purpose;
import io.parktwin.internal.live.LivePark;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A park file as {@code serve} has loaded it.
 *
 * @param flags those that the run keeps
 */
public record ServedPark(LoadedPark loaded, ParkFlags flags, LivePark live) {
    private static final long LONGEST_SECONDS = 30L * 365 * Durations.DAY;
    private static final String NOW = "now";

    /** What an earlier process has fixed for the whole run. */
    record Fixed(ParkFlags flags, String from, String to, double unservedPrice, List<String> series) {
        static Fixed of(StoredRun run) {
            return new Fixed(
                    ParkFlags.of(run),
                    run.get("from"),
                    run.get("to"),
                    Double.parseDouble(run.get("unserved_price")),
                    run.series());
        }

        /** A source that is added gets its availability from its meter, as in a new run. */
        Fixed withNew(List<String> devices) {
            return new Fixed(
                    flags,
                    from,
                    to,
                    unservedPrice,
                    Stream.concat(series.stream(), devices.stream().map(name -> name + ".availability"))
                            .toList());
        }
    }

    /**
     * Loads a park for a new run, or for the one that a store has.
     *
     * @throws BadInput if it cannot be served, or is not that run's
     */
    public static ServedPark load(
            Path path,
            ParkFlags given,
            LiveOptions options,
            Optional<StoredRun> stored,
            Map<String, String> environment) {
        ServedPark served = read(path, given, options, stored.map(Fixed::of), environment);
        List<String> added = served.park().devices().stream()
                .map(Device::name)
                .filter(name ->
                        stored.filter(run -> !run.devices().contains(name)).isPresent())
                .toList();
        if (!added.isEmpty()) {
            served = read(path, given, options, stored.map(run -> Fixed.of(run).withNew(added)), environment);
        }
        stored.ifPresent(served::refuseOther);
        return served;
    }

    static ServedPark read(
            Path path, ParkFlags given, LiveOptions options, Optional<Fixed> stored, Map<String, String> environment) {
        Map<String, String> asked = given.given();
        ParkFlags flags = stored.map(
                        run -> given.without("from").without("to").overriddenBy(new ParkFlags(periodOf(run.flags()))))
                .orElseGet(() -> given.with(
                        "from",
                        !asked.containsKey("from")
                                        && options.speed() == 1
                                        && ParkOutline.isLive(path, options.parkText())
                                ? NOW
                                : null));
        boolean open = NOW.equals(flags.given().get("from"));
        if (open
                && ((options.speed() != 1 && !TwinClock.canRunFast())
                        || flags.given().containsKey("to")
                        || flags.given().containsKey("forecast"))) {
            throw new BadInput(
                    "A twin on the wall clock takes no --speed, --to or --forecast. To play the park's period, give --from a time in it"
                            + (stored.isPresent() ? ", and a new --out." : "."));
        }
        ParkFlags period = !open
                ? flags
                : flags.with(
                                "from",
                                stored.map(Fixed::from)
                                        .orElse(Instant.ofEpochMilli(TwinClock.wall(options.speed())
                                                        .millis())
                                                .toString()))
                        .with("to", stored.map(Fixed::to).orElse(null));
        LoadedPark loaded = period.load(
                open ? Purpose.LIVE : Purpose.PLAY,
                overrides -> ParkFile.load(
                        path,
                        options.parkText(),
                        overrides,
                        environment,
                        stored.map(run -> new EarlierRun(run.series(), options.isFirstRelease()))));
        Park park = loaded.study().park();
        Timeline timeline = open
                ? park.timeline()
                        .part(0, (int) (LONGEST_SECONDS / park.timeline().stepSeconds()))
                : park.timeline();
        park = park.over(timeline)
                .withPrices(park.carbonPrice(), stored.map(Fixed::unservedPrice).orElse(park.unservedPrice()));
        if (!park.external().isEmpty()) {
            throw new BadInput(
                    path + ": "
                            + park.devices()
                                    .get(park.external().iterator().next())
                                    .name()
                            + " is of type external, which is for simulate. To serve it, give it its model's keys, and an entry under meters and outputs.");
        } else if (options.control() && loaded.field().outputs().isEmpty()) {
            throw new BadInput(
                    path + " has no outputs, so --control has nothing to write to. Add them, or leave it out.");
        }

        return new ServedPark(
                loaded,
                flags,
                LivePark.of(
                                path.toString(),
                                new Study(
                                        park,
                                        new SeriesTable(
                                                timeline,
                                                loaded.study().series().series())),
                                loaded.field(),
                                open,
                                options,
                                loaded.later())
                        .fedBy(loaded.sources()));
    }

    /**
     * For a run that is to begin.
     *
     * @throws BadInput if a series has neither a value for its first step nor a meter
     */
    public void refuseUnknownSeries() {
        SeriesTable table = loaded.study().series();
        Set<Integer> metered = loaded.field().meteredSeries(loaded.study().park());
        IntStream.range(0, table.series().size())
                .filter(s -> Double.isNaN(table.series().get(s).at(0))
                        && !metered.contains(s)
                        && !loaded.sources().fed().containsKey(s))
                .findFirst()
                .ifPresent(s -> {
                    throw new BadInput(
                            loaded.path() + ": the series "
                                    + table.series().get(s).name() + " has no value for "
                                    + table.timeline().clock(0)
                                    + ", and no meter. Give it a meter or newer data; or play the park's own period with --from.");
                });
    }

    private static Map<String, String> periodOf(ParkFlags flags) {
        Map<String, String> period = new TreeMap<>(flags.given());
        period.keySet().retainAll(Set.of("from", "to"));
        return period;
    }

    /** Prices and sizes may change between starts, and devices may be added. What the stored steps refer to has to stay. */
    private void refuseOther(StoredRun run) {
        Park park = park();
        String fix = " Put that back, or begin a new run in another --out.";
        if (!run.get("command").equals("serve")) {
            throw new BadInput("The folder holds a run of " + run.get("command")
                    + ". Choose another --out, or add --overwrite to replace it.");
        } else if (!run.timeline().equals(park.timeline())) {
            throw new BadInput(loaded.path()
                    + " has another step, time zone or period than the run that it is to go on with." + fix);
        }
        List<String> names = park.devices().stream().map(Device::name).toList();
        List<State> initial = Physics.initialStates(park);
        for (int was = 0; was < run.devices().size(); was++) {
            String name = run.devices().get(was);
            int d = names.indexOf(name);
            if (d < 0) {
                throw new BadInput(
                        loaded.path() + " no longer has " + name
                                + ", which the run's history has.  Put it back and take it out for maintenance, or begin a new run in another --out.");
            } else if (!Arrays.stream(run.ports().get(was))
                            .mapToObj(run.buses()::get)
                            .toList()
                            .equals(Arrays.stream(park.devices().get(d).ports())
                                    .mapToObj(bus -> park.buses().get(bus).name())
                                    .toList())
                    || !run.initial().get(was).shape().equals(initial.get(d).shape())) {
                throw new BadInput(loaded.path() + " gives " + name
                        + " other buses, units or kinds of charges than the run's history has for it." + fix);
            }
        }
    }

    /** Whether a store has just this park's devices, buses and series, in its order. */
    boolean hasShapeOf(StoredRun run) {
        return run.devices().equals(park().devices().stream().map(Device::name).toList())
                && run.buses().equals(park().buses().stream().map(Bus::name).toList())
                && run.series().equals(seriesNames());
    }

    List<String> seriesNames() {
        return live.study().series().series().stream().map(Series::name).toList();
    }

    RunMetadata metadata(@Nullable String name) {
        return RunMetadata.begin("serve", loaded.with(live.study()), flags, name);
    }

    /** What a store has to know of the latest session. */
    Map<String, String> rows() {
        return Map.of(
                "park_file",
                Secrets.masked(live.options().parkText()),
                "controller",
                live.options().external() ? "external" : "own",
                "metered",
                String.valueOf(
                        live.points().stream().anyMatch(point -> point.kind() == Point.Kind.FLOW || point.isGauge())));
    }

    Park park() {
        return live.park();
    }
}
