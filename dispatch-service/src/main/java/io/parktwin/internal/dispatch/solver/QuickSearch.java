package io.parktwin.internal.dispatch.solver;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a good on/off schedule for a rolling window with a bounded amount of work. It starts from the last schedule's decisions, changes or
 * frees a few at a time, and searches those on the warm LP. The next window goes on from there, so each hour has been looked at many times by
 * the time it comes. The changes are drawn at random, with a seed that depends only on the window.
 */
final class QuickSearch {
    /** The work for a window, for each row of its model. One with many new slots gets up to {@code MOST_SHARES} times as much. */
    private static final double PIVOTS_A_ROW = 0.7;

    private static final int MOST_SHARES = 10;

    private static final int PIVOTS_A_SHIFT = 60;
    private static final int PIVOTS_A_BLOCK = 200;
    private static final int BLOCK_SLOTS = 6;
    private static final double SHARE_LED_BY_RELAXATION = 0.05;
    private static final double SHARE_OF_BLOCKS = 0.2;
    private static final double SHARE_OF_TAKEOVERS = 0.2;
    private static final double SHARE_OF_LONE_TAKEOVERS = 0.4;

    /** A run can be taken over by one that ends or begins within so many slots of it. */
    private static final int TAKEOVER_SLOTS = 2;

    private static final double UNLIKE = 0.3;
    /** In the other shifts, all units may give way around the one that is shifted. */
    private static final double SHARE_OF_LONE_SHIFTS = 0.3;
    /** It stops when so many draws in a row have all been tried before. */
    private static final int MOST_REPEATS = 30;

    private final Model model;
    private final SmallLp lp;
    private final RuleTree tree;
    private final Commitments commitments;
    private final Random random;

    /** What has been tried since the last improvement. */
    private final Set<Object> tried = new HashSet<>();

    QuickSearch(Model model, SmallLp lp) {
        this.model = model;
        this.lp = lp;
        this.tree = new RuleTree(model, lp, 1e-6, null);
        this.commitments = new Commitments(model);
        this.random = new Random(new SplittableRandom(model.firstSlot).nextLong());
    }

    /** The best schedule that it finds, if any. It stops early at one that is {@code goodEnough}. */
    @Nullable
    Solution run(double[] relaxed, Predicate<Solution> goodEnough) {
        long start = lp.work();
        int newSlots = commitments.takeSuggestions(model);
        search(PIVOTS_A_BLOCK);
        // The last decisions no longer fit if the plant has strayed from them, so ever more of the first are given up.
        for (int head = 2; tree.best() == null && head < 2 * commitments.slots(); head *= 2) {
            commitments.free(0, head);
            search(PIVOTS_A_BLOCK);
        }
        long end = start + (long) (PIVOTS_A_ROW * model.rows * Math.max(1, Math.min(MOST_SHARES, newSlots)));
        Solution best = tree.best();
        for (int repeats = 0;
                best != null && !goodEnough.test(best) && lp.work() < end && repeats < MOST_REPEATS;
                best = tree.best()) {
            commitments.take(best);
            repeats = tryAChange(relaxed) ? 0 : repeats + 1;
            if (requireNonNull(tree.best()).objective() < best.objective()) {
                tried.clear();
            }
        }
        if (best != null) {
            // This leaves the basis where the next window will begin.
            commitments.take(best);
            commitments.fixIn(lp);
            lp.solve();
        }
        return best;
    }

    /** Returns false if the change that it drew has been tried already. */
    private boolean tryAChange(double[] relaxed) {
        double draw = random.nextDouble();
        if (draw < SHARE_LED_BY_RELAXATION) {
            commitments.freeWhereUnlike(relaxed, UNLIKE);
            return searchOnce("relaxation", PIVOTS_A_BLOCK);
        } else if (draw < SHARE_LED_BY_RELAXATION + SHARE_OF_BLOCKS) {
            int from = random.nextInt(commitments.slots() + BLOCK_SLOTS / 2) - BLOCK_SLOTS / 2;
            int to = from + BLOCK_SLOTS * (1 + random.nextInt(2));
            commitments.free(from, to);
            return searchOnce(List.of(from, to), PIVOTS_A_BLOCK);
        }
        if (draw < SHARE_LED_BY_RELAXATION + SHARE_OF_BLOCKS + SHARE_OF_TAKEOVERS) {
            return tryATakeover();
        }
        List<Commitments.Stretch> shifts =
                commitments.stretches().stream().flatMap(this::shifts).toList();
        Commitments.Stretch shift = shifts.get(random.nextInt(shifts.size()));
        if (random.nextDouble() >= SHARE_OF_LONE_SHIFTS) {
            commitments.freeOthers(shift);
        }
        commitments.set(shift);
        return searchOnce(shift, PIVOTS_A_SHIFT);
    }

    /** One unit's run goes to another. Shifts cannot do that one at a time, since each alone is dearer. */
    private boolean tryATakeover() {
        List<List<Commitments.Stretch>> all = commitments.stretches().stream()
                .filter(run -> run.mode() != Commitments.OFF)
                .flatMap(run ->
                        commitments.takeovers(run, TAKEOVER_SLOTS).stream().map(longer -> List.of(run, longer)))
                .toList();
        if (all.isEmpty()) {
            return false;
        }
        List<Commitments.Stretch> pair = all.get(random.nextInt(all.size()));
        Commitments.Stretch run = pair.get(0);
        boolean alone = random.nextDouble() < SHARE_OF_LONE_TAKEOVERS;
        if (!alone) {
            commitments.freeOthers(run);
        }
        commitments.set(new Commitments.Stretch(run.unit(), run.from(), run.to(), Commitments.OFF));
        commitments.set(pair.get(1));
        return searchOnce(List.of(pair, alone), PIVOTS_A_SHIFT);
    }

    /** The ways to turn a run or a pause into its opposite: all of it, a slot at either end, or some more there. */
    private Stream<Commitments.Stretch> shifts(Commitments.Stretch stretch) {
        int mode = stretch.mode() == Commitments.OFF ? commitments.modeBeside(stretch) : Commitments.OFF;
        int length = stretch.to() - stretch.from();
        return IntStream.of(length, 1, length > 3 ? 2 + random.nextInt(length - 2) : 1)
                .boxed()
                .flatMap(slots -> Stream.of(
                        new Commitments.Stretch(stretch.unit(), stretch.from(), stretch.from() + slots, mode),
                        new Commitments.Stretch(stretch.unit(), stretch.to() - slots, stretch.to(), mode)))
                .distinct();
    }

    private boolean searchOnce(Object change, int pivots) {
        boolean isNew = tried.add(change);
        if (isNew) {
            search(pivots);
        }
        return isNew;
    }

    private void search(int pivots) {
        commitments.fixIn(lp);
        tree.search(pivots);
    }
}
