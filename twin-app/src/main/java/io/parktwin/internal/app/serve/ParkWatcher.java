package io.parktwin.internal.app.serve;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.live.Alarm;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.series.Foresight;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.parktwin.internal.files.parkfile.ParkOutline;
import io.parktwin.internal.live.LiveRun;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Watches a served park's files. It checks an edit on its own thread, and only then has the twin hand over. */
public final class ParkWatcher implements AutoCloseable {
    private static final long LOOK_MILLIS = 700;
    private static final int HOURS_COMPARED = 400 * 24;
    private static final String BY = "park file";

    private final ServedPark served;
    private final LiveRun run;
    private final Function<String, ServedPark> loader;
    private final boolean canHandOver;
    private final Timeline hours;
    private final Optional<List<double[]>> future;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread thread = new Thread(this::watch, "park-watcher");
    private volatile @Nullable ServedPark next;
    /** The park file may have changed while the twin was starting. */
    private boolean unchecked;

    /** It has to be made before the twin runs.
     *
     * @param loader loads a text as the park file, and throws {@link BadInput} if it cannot go on with the run
     * @param canHandOver false where nodes have the park too
     * @param refusal why a twin could not start on the files as they are; empty if none has tried
     */
    public ParkWatcher(
            ServedPark served, LiveRun run, Function<String, ServedPark> loader, boolean canHandOver, String refusal) {
        this.served = served;
        this.run = run;
        this.loader = loader;
        this.canHandOver = canHandOver;
        this.hours = new Timeline(
                        served.park().timeline().zone(), run.inputs().millis() / 3_600_000 * 3600, 3600, HOURS_COMPARED)
                .with(served.park().timeline().holidays());
        this.future = future(served);
        this.unchecked = refusal.isEmpty();
        report(refusal);
        thread.setDaemon(true);
        thread.start();
    }

    /** The park that the twin has handed over to, if it has. */
    public Optional<ServedPark> next() {
        return Optional.ofNullable(next);
    }

    /** A file counts as changed once it has stayed the same for one more look, so that half a save is not read. */
    private void watch() {
        try {
            String taken = stamps();
            String last = taken;

            while (next == null && !closed.await(LOOK_MILLIS, TimeUnit.MILLISECONDS)) {
                String now = stamps();
                if (now.equals(last) && (unchecked || !now.equals(taken)) && !run.isComplete()) {
                    check(!now.equals(taken)
                            && !now.lines()
                                    .skip(1)
                                    .toList()
                                    .equals(taken.lines().skip(1).toList()));
                    taken = now;
                    unchecked = false;
                }
                last = now;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** A line for the park file, and one for each file like those that it names, since a pattern may fit a new one. */
    private String stamps() {
        Stream<File> data = served.loaded().files().stream()
                .flatMap(file -> {
                    String ending = String.valueOf(file.getFileName()).replaceFirst(".*\\.", ".");
                    return Stream.concat(
                            Stream.of(file.toFile()),
                            Stream.of(Objects.requireNonNullElse(
                                    requireNonNull(file.toAbsolutePath().getParent())
                                            .toFile()
                                            .listFiles((folder, name) -> name.endsWith(ending)),
                                    new File[0])));
                })
                .distinct()
                .sorted();
        return Stream.concat(Stream.of(served.loaded().path().toFile()), data)
                .map(file -> file + " " + file.lastModified() + " " + file.length())
                .collect(Collectors.joining("\n"));
    }

    private void check(boolean dataChanged) {
        String trouble = "";
        try {
            String text = ParkFile.text(served.loaded().path());
            boolean edited = !text.equals(served.live().options().parkText());
            ServedPark loaded = edited || dataChanged ? loader.apply(text) : null;
            if (loaded != null && (edited || foreseesOtherwise(loaded))) {
                if (canHandOver) {
                    handOver(loaded, edited);
                } else {
                    trouble = "Nodes share this run, so start them and the twin again to take it up.";
                }
            }
        } catch (BadInput | RunFailure refused) {
            trouble = String.valueOf(refused.getMessage());
        }
        report(trouble);
    }

    /** Raises the alarm for an edit that is not taken up, or ends it if there is no reason. */
    private void report(String reason) {
        String message = "The park's files have changed, and the twin goes on with them as they were. " + reason;
        run.alarms()
                .watch(
                        Alarm.Kind.PARK_FILE,
                        BY,
                        reason.isEmpty() ? 0 : 1,
                        run.inputs().millis(),
                        0,
                        () -> message);
        run.alarms().update(Alarm.Kind.PARK_FILE, BY, run.inputs().millis(), message);
    }

    /** A log that only grows by what has happened changes nothing for the twin. */
    private boolean foreseesOtherwise(ServedPark loaded) {
        int from = Math.max(0, hours.stepAt(run.inputs().millis() / 1000) + 1);
        List<double[]> after = future(loaded).orElse(null);
        List<double[]> before = future.orElse(null);
        return before == null
                || after == null
                || from > HOURS_COMPARED / 2
                || !loaded.loaded().tariffFiles().equals(served.loaded().tariffFiles())
                || before.size() != after.size()
                || IntStream.range(0, before.size())
                        .anyMatch(s -> !Arrays.equals(
                                before.get(s), from, HOURS_COMPARED, after.get(s), from, HOURS_COMPARED));
    }

    /** By hour, what the files say of the time to come; empty where that cannot be put so. */
    private Optional<List<double[]>> future(ServedPark park) {
        if (!park.live().open() || park.loaded().files().isEmpty()) {
            return Optional.empty();
        }
        List<double[]> all = new ArrayList<>();
        for (Series series : park.live().seriesOver().apply(hours).series()) {
            if (series.foresight() instanceof Foresight.Issued) {
                return Optional.empty();
            }
            Stream.concat(Stream.of(series), series.drivers().stream()).forEach(one -> {
                all.add(lastHours(one.values()));
                if (one.foresight() instanceof Foresight.Supplied supplied) {
                    all.add(lastHours(supplied.values()));
                }
            });
        }
        return Optional.of(all);
    }

    private static double[] lastHours(double[] values) {
        return Arrays.copyOfRange(values, values.length - HOURS_COMPARED, values.length);
    }

    /** A device keeps its set-point in between if the new park writes to it in just the same way. */
    private void handOver(ServedPark loaded, boolean edited) {
        Path path = served.loaded().path();
        Map<String, Map<String, String>> before =
                ParkOutline.outputWiring(path, served.live().options().parkText());
        Map<String, Map<String, String>> after =
                ParkOutline.outputWiring(path, loaded.live().options().parkText());
        run.desk().note(BY, edited ? "was edited, and is taken up" : "has files that changed, and is taken up again");
        next = loaded;
        run.handOver(served.live().field().outputs().stream()
                .map(Field.Output::device)
                .filter(d -> {
                    String name = served.park().devices().get(d).name();
                    return Objects.equals(before.get(name), after.get(name));
                })
                .collect(Collectors.toSet()));
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
