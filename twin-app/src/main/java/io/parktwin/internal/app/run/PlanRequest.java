package io.parktwin.internal.app.run;

import io.parktwin.internal.connectors.kafka.CandidateLink;
import io.parktwin.internal.core.park.DesignSpace;
import io.parktwin.internal.core.park.Fingerprint;
import io.parktwin.internal.core.park.FirstFingerprint;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Planning;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.parktwin.internal.files.parkfile.Purpose;
import io.parktwin.internal.planning.plan.Method;
import io.parktwin.internal.planning.plan.Planner;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A plan as its flags ask for it. A worker makes the very same from the same flags. */
public record PlanRequest(LoadedPark loaded, ParkFlags flags, Planner planner, double[] sweep) {
    /** The flag that every plan has, and no simulation. */
    public static final String METHOD = "method";

    /**
     * Loads the park, from its own series or from those of the run that {@code history} names.
     *
     * @throws BadInput with what is wrong with it or the flags
     */
    public static PlanRequest load(Path park, ParkFlags given, Map<String, String> environment) {
        Map<String, String> words = given.given();
        String name = words.getOrDefault(METHOD, "exact");
        Method method = Method.named(name)
                .orElseThrow(() -> new BadInput("--method is \"" + name + "\". "
                        + Suggestions.fix(
                                name,
                                Stream.of(Method.values()).map(Method::word).toList())));
        boolean swarmBelow = "pso".equals(words.get("below"));
        double[] sweep = Arrays.stream(words.getOrDefault("convertibility", "").split(" ", -1))
                .filter(text -> !text.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
        if (sweep.length > 1 && method != Method.EXACT) {
            throw new BadInput("A sweep of --convertibility is solved by --method exact. Give a search one target.");
        } else if (!Set.of("milp", "pso").contains(words.getOrDefault("below", "milp"))
                || (swarmBelow && method != Method.GA && method != Method.GA_PSO)) {
            throw new BadInput("--below takes milp or pso, and is for --method ga and ga-pso.");
        } else if (!method.replays() && (words.containsKey("strategy") || words.containsKey("forecast"))) {
            throw new BadInput(
                    "--method " + name
                            + " knows every series in advance, so --strategy and --forecast have no effect. They are for --method replay.");
        }
        ParkFlags flags = given.with(METHOD, name)
                .with(
                        "strategy",
                        method.replays() && method != Method.REPLAY ? words.getOrDefault("strategy", "rules") : null);
        LoadedPark loaded = words.containsKey("history")
                ? flags.load(
                        Purpose.PLAN,
                        overrides -> ParkFile.over(
                                StoredOperation.history(Path.of(words.getOrDefault("history", "")), overrides),
                                ParkFile.locate(park),
                                ParkFile.text(ParkFile.locate(park)),
                                Map.of(),
                                overrides,
                                environment))
                : flags.load(park, Purpose.PLAN, environment);
        Planning planning = loaded.planning();
        Planning.Targets targets = planning.targets();
        if (planning.investments().stream().noneMatch(Investment::isOpen)
                && method != Method.EXACT
                && (method != Method.REPLAY || planning.candidates().isEmpty())) {
            throw new BadInput(
                    loaded.path()
                            + ": there is nothing to size. Give a device invest: {cost: 1500, life_years: 15, size: {max: 500}}, or list planning.candidates.");
        }
        Planning aimed = planning.with(targets.atIndex(
                sweep.length > 0 ? sweep[0] : targets.convertibility(),
                Optional.ofNullable(words.get("tolerance")).map(Double::valueOf).orElse(targets.tolerance())));
        return new PlanRequest(
                loaded,
                flags,
                new Planner(
                        new DesignSpace(loaded.study(), aimed, loaded.builder()),
                        method,
                        swarmBelow,
                        Long.parseLong(words.getOrDefault("seed", "0"))),
                sweep);
    }

    /** A hash of all that decides a design's score. */
    String fingerprint() {
        SortedMap<String, String> stated = new TreeMap<>(loaded.stated().plan());
        flags.given().forEach((flag, value) -> stated.put("--" + flag, value));
        return Fingerprint.of(loaded.study(), stated);
    }

    /** Whether it is the plan that this or any earlier release has stored or announced with a fingerprint. */
    public boolean hasFingerprint(String stored) {
        return stored.equals(fingerprint())
                || stored.equals(FirstFingerprint.ofPlan(loaded.study(), loaded.planning(), flags.given()));
    }

    /** Joins the workers of a plan on Kafka. */
    public void work(CandidateLink link, int threads) {
        link.work(
                loaded.planning().investments().size(),
                design -> planner.score(design).numbers(),
                threads);
    }
}
