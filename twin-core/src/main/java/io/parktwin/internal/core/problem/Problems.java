package io.parktwin.internal.core.problem;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects what is wrong with the input, so that all of it is told at once. */
public final class Problems {
    private final Set<Problem> errors = new LinkedHashSet<>();
    private final Set<Problem> warnings = new LinkedHashSet<>();

    public void error(Problem problem) {
        errors.add(problem);
    }

    public void warning(Problem problem) {
        warnings.add(problem);
    }

    public int errorCount() {
        return errors.size();
    }

    public List<Problem> errors() {
        return inFileOrder(errors);
    }

    public List<Problem> warnings() {
        return inFileOrder(warnings);
    }

    public void throwIfAny() {
        if (!errors.isEmpty()) {
            throw failure();
        }
    }

    public BadInput failure() {
        return new BadInput(inFileOrder(errors));
    }

    private static List<Problem> inFileOrder(Set<Problem> problems) {
        List<String> files = problems.stream().map(Problem::file).distinct().toList();
        return problems.stream()
                .sorted(Comparator.<Problem>comparingInt(problem -> files.indexOf(problem.file()))
                        .thenComparingInt(Problem::line))
                .toList();
    }
}
