package io.parktwin.internal.live;

import static java.util.Objects.requireNonNull;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.control.WindowAnswer;
import io.parktwin.internal.core.control.WindowRequest;
import io.parktwin.internal.core.control.WindowSolver;
import io.parktwin.internal.core.physics.State;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Notes what a solver is asked and what it answers. */
final class SolverLog implements WindowSolver {
    private final WindowSolver solver;
    private final List<WindowAnswer> answers = new ArrayList<>();

    /** The states that the last two requests began in, by their first steps. A late schedule is for the older one. */
    private final NavigableMap<Integer, List<State>> asked = new TreeMap<>();

    private volatile @Nullable WindowRequest last;

    SolverLog(WindowSolver solver) {
        this.solver = solver;
    }

    @Override
    public WindowAnswer solve(WindowRequest request) {
        asked.put(request.outlook().firstStep(), request.states());
        if (asked.size() > 2) {
            asked.pollFirstEntry();
        }
        return noted(solver.solve(new WindowRequest(
                request.reason(),
                request.outlook(),
                request.states(),
                request.previous(),
                request.reserveUpKw(),
                request.reserveDownKw(),
                () -> {
                    WindowRequest resolved = request.after(null).resolved();
                    last = resolved;
                    return resolved.guidance().get();
                })));
    }

    @Override
    public WindowAnswer lateAnswer() {
        return noted(solver.lateAnswer());
    }

    private WindowAnswer noted(WindowAnswer answer) {
        answers.add(answer);
        return answer;
    }

    /** The last window that was solved, with its guidance. Any thread may call it. */
    Optional<WindowRequest> lastWindow() {
        return Optional.ofNullable(last);
    }

    List<WindowAnswer> takeAnswers() {
        List<WindowAnswer> taken = List.copyOf(answers);
        answers.clear();
        return taken;
    }

    /** The states from which a schedule that has just been issued was made. */
    List<State> statesOf(Schedule schedule) {
        return requireNonNull(asked.get(schedule.outlook().firstStep()));
    }

    @Override
    public void close() {
        solver.close();
    }
}
