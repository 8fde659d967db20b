package io.parktwin.internal.app.run;

import io.parktwin.internal.connectors.sqlite.StoredRun;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.text.Secrets;
import io.parktwin.internal.core.text.Words;
import io.parktwin.internal.core.time.Timeline;
import io.parktwin.internal.files.parkfile.LoadedPark;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a run is, as its store records it.
 *
 * @param name in Kafka's topics and InfluxDB's tags
 * @param id tells runs of one name apart
 */
public record RunMetadata(
        String command, LoadedPark loaded, ParkFlags flags, String name, String id, String fingerprint) {
    public static RunMetadata begin(String command, LoadedPark loaded, ParkFlags flags, @Nullable String name) {
        String id = UUID.randomUUID().toString();
        return new RunMetadata(
                command,
                loaded,
                flags,
                name != null ? name : RunFolder.slug(loaded.study().park().name()) + "-" + id.substring(0, 6),
                id,
                loaded.fingerprint());
    }

    /**
     * The sheet of a stored run that is to go on.
     *
     * @throws BadInput if the park or the name is not that run's
     */
    public static RunMetadata resume(StoredRun run, LoadedPark loaded, ParkFlags flags, @Nullable String name) {
        String otherwise = " Or start afresh with --overwrite in place of --resume.";
        if (!run.get("command").equals("simulate")) {
            throw new BadInput("Only a simulation can be resumed, and this run was made by " + run.get("command")
                    + ". Choose another --out." + otherwise);
        } else if (name != null && !name.equals(run.get("name"))) {
            throw new BadInput("This run is named " + run.get("name") + ". Leave --run out." + otherwise);
        } else if (!loaded.hasFingerprint(run.get("fingerprint"))) {
            throw new BadInput(loaded.path() + ": the park has changed since the run began: "
                    + difference(run, loaded, flags) + otherwise);
        }
        return new RunMetadata("simulate", loaded, flags, run.get("name"), run.get("id"), run.get("fingerprint"));
    }

    private static String difference(StoredRun run, LoadedPark loaded, ParkFlags flags) {
        if (!flags.equals(ParkFlags.of(run))) {
            return "the flags differ. Leave them out, and the run's own are used.";
        }
        List<String> was =
                run.get("park_file").lines().map(RunMetadata::withoutComment).toList();
        List<String> is = Secrets.masked(loaded.text())
                .lines()
                .map(RunMetadata::withoutComment)
                .toList();
        Set<String> old = new HashSet<>(was);
        String original = " The table run in " + RunFolder.STORE + " has the original under park_file.";
        if (was.stream()
                .filter(line -> !line.isEmpty())
                .toList()
                .equals(is.stream().filter(line -> !line.isEmpty()).toList())) {
            return "its series or an environment variable differ. Put back what the run had.";
        }
        return IntStream.range(0, is.size())
                        .filter(i -> !is.get(i).isEmpty() && !old.contains(is.get(i)))
                        .mapToObj(i -> "it differs from line " + (i + 1) + " on.")
                        .findFirst()
                        .orElse("lines were removed or put in another order.")
                + original;
    }

    private static String withoutComment(String line) {
        return line.replaceFirst("(^|\\s)#.*", "").strip();
    }

    public static String version() {
        return Objects.requireNonNullElse(RunMetadata.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    Study study() {
        return loaded.study();
    }

    /** As rows of a store's table {@code run}. */
    public Map<String, String> rows() {
        Park park = study().park();
        Timeline timeline = park.timeline();
        DispatchSettings dispatch = park.dispatch();
        Map<String, String> rows = new TreeMap<>(flags.rows());
        rows.putAll(
                Map.of("command", command, "name", name, "id", id, "fingerprint", fingerprint, "version", version()));
        rows.put("park_file", Secrets.masked(loaded.text()));
        rows.put("park_path", loaded.path().toAbsolutePath().normalize().toString());
        rows.put("timezone", timeline.zone().getId());
        rows.put("from", timeline.stamp(0));
        rows.put("to", timeline.stamp(timeline.steps()));
        rows.put("step_s", String.valueOf(timeline.stepSeconds()));
        rows.put("carbon_price", String.valueOf(park.carbonPrice()));
        rows.put("unserved_price", String.valueOf(park.unservedPrice()));
        rows.put("strategy", Words.of(dispatch.strategy()));
        rows.put("horizon_s", String.valueOf(dispatch.horizonSeconds()));
        rows.put("every_s", String.valueOf(dispatch.everySeconds()));
        rows.put("gap", String.valueOf(dispatch.gap()));
        rows.putAll(StoredRun.rowsOf(loaded.tariffFiles()));
        rows.put("node_limit", String.valueOf(dispatch.nodeLimit()));
        return rows;
    }
}
