package io.parktwin.internal.dispatch.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Which mode each unit is in, slot by slot. Some may be left for a search to decide. */
final class Commitments {
    static final int OFF = -1;
    static final int FREE = -2;

    /** The slots from {@code from} up to {@code to} of one unit, and a mode for them. */
    record Stretch(int unit, int from, int to, int mode) {}

    /** The binaries by unit, slot and mode. */
    private final int[][][] binaries;

    private final int[][] modes;

    /** All are free at first. Each device has written one choice for each of its units in each slot. */
    Commitments(Model model) {
        Map<Integer, List<Model.Choice>> byDevice = new TreeMap<>();
        model.rules.stream()
                .filter(Rules::isLeading)
                .map(Model.Choice.class::cast)
                .forEach(choice -> byDevice.computeIfAbsent(choice.group(), group -> new ArrayList<>())
                        .add(choice));
        List<int[][]> units = new ArrayList<>();
        for (List<Model.Choice> all : byDevice.values()) {
            int slots = all.get(all.size() - 1).slot() + 1;
            int count = all.size() / slots;
            IntStream.range(0, count)
                    .forEach(unit -> units.add(IntStream.range(0, slots)
                            .mapToObj(t -> all.get(t * count + unit).binaries())
                            .toArray(int[][]::new)));
        }
        this.binaries = units.toArray(int[][][]::new);
        this.modes = new int[binaries.length][slots()];
        free(0, slots());
    }

    int units() {
        return binaries.length;
    }

    int slots() {
        return binaries[0].length;
    }

    /** Takes the modes that a model suggests, and returns for how many slots it suggests none. */
    int takeSuggestions(Model model) {
        take(model.suggestedOne::get);
        int open = 0;
        for (int t = 0; t < slots(); t++) {
            int any = binaries[0][t][0];
            if (!model.suggestedOne.get(any) && !model.suggestedZero.get(any)) {
                free(t, t + 1);
                open++;
            }
        }
        return open;
    }

    void take(Solution solution) {
        take(binary -> solution.value(binary) > 0.5);
    }

    private void take(IntPredicate isOne) {
        for (int unit = 0; unit < units(); unit++) {
            for (int t = 0; t < slots(); t++) {
                modes[unit][t] = OFF;
                for (int mode = 0; mode < binaries[unit][t].length; mode++) {
                    modes[unit][t] = isOne.test(binaries[unit][t][mode]) ? mode : modes[unit][t];
                }
            }
        }
    }

    /** Frees all units in some slots, as far as the window has them. */
    void free(int from, int to) {
        for (int[] own : modes) {
            Arrays.fill(own, Math.max(0, from), Math.min(own.length, to), FREE);
        }
    }

    /** Frees the other units during a stretch, and for a slot on either side. */
    void freeOthers(Stretch stretch) {
        int[] own = modes[stretch.unit()].clone();
        free(stretch.from() - 1, stretch.to() + 1);
        modes[stretch.unit()] = own;
    }

    /** Frees each decision that differs from a relaxed solution by more than some share. */
    void freeWhereUnlike(double[] relaxed, double share) {
        for (int unit = 0; unit < units(); unit++) {
            for (int t = 0; t < slots(); t++) {
                double distance = 0;
                for (int mode = 0; mode < binaries[unit][t].length; mode++) {
                    distance += Math.abs(relaxed[binaries[unit][t][mode]] - (mode == modes[unit][t] ? 1 : 0));
                }
                modes[unit][t] = distance > share ? FREE : modes[unit][t];
            }
        }
    }

    void set(Stretch stretch) {
        Arrays.fill(modes[stretch.unit()], stretch.from(), stretch.to(), stretch.mode());
    }

    /** Each unit's runs and pauses. */
    List<Stretch> stretches() {
        List<Stretch> all = new ArrayList<>();
        for (int unit = 0; unit < units(); unit++) {
            for (int from = 0, to = 1; to <= slots(); to++) {
                if (to == slots() || modes[unit][to] != modes[unit][from]) {
                    all.add(new Stretch(unit, from, to, modes[unit][from]));
                    from = to;
                }
            }
        }
        return all;
    }

    /** The ways to give a run to another unit whose own run meets it, which saves a start. Each is the stretch that the other unit then runs. */
    List<Stretch> takeovers(Stretch run, int slack) {
        return stretches().stream()
                .filter(other -> other.unit() != run.unit()
                        && other.mode() != OFF
                        && other.from() <= run.to() + slack
                        && other.to() >= run.from() - slack
                        && (other.from() > run.from() || other.to() < run.to()))
                .map(other -> new Stretch(
                        other.unit(), Math.min(run.from(), other.from()), Math.max(run.to(), other.to()), other.mode()))
                .toList();
    }

    /** The mode that a unit has beside a pause, or its first. */
    int modeBeside(Stretch pause) {
        int[] own = modes[pause.unit()];
        return pause.from() > 0 ? own[pause.from() - 1] : pause.to() < own.length ? own[pause.to()] : 0;
    }

    /** Fixes all that is decided in an LP, and nothing else. */
    void fixIn(Lp lp) {
        lp.release();
        for (int unit = 0; unit < units(); unit++) {
            for (int t = 0; t < slots(); t++) {
                for (int mode = 0; modes[unit][t] != FREE && mode < binaries[unit][t].length; mode++) {
                    lp.fix(binaries[unit][t][mode], mode == modes[unit][t] ? 1 : 0);
                }
            }
        }
    }
}
