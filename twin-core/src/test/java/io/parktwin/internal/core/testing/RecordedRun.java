package io.parktwin.internal.core.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.parktwin.internal.core.control.Controller;
import io.parktwin.internal.core.control.Decision;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.ledger.SettledStep;
import io.parktwin.internal.core.ledger.StepListener;
import io.parktwin.internal.core.ledger.Totals;
import io.parktwin.internal.core.park.Bus;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.core.step.ClosedLoop;
import io.parktwin.internal.core.text.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The steps of a run, looked up by name. Figures are rounded as in a run's files: 6 decimals by step, and 8 for sums. */
public final class RecordedRun {
    private final Study study;
    private final Park park;
    private final List<State> start;
    private final List<SettledStep> steps = new ArrayList<>();
    private final Totals totals;

    private RecordedRun(Study study, List<State> start) {
        this.study = study;
        this.park = study.park();
        this.start = start;
        this.totals = new Totals(park);
    }

    /** Runs the whole period under a controller, and closes that. */
    public static RecordedRun of(Study study, Controller controller) {
        return of(study, Physics.initialStates(study.park()), controller);
    }

    public static RecordedRun of(Study study, List<State> start, Controller controller) {
        RecordedRun run = new RecordedRun(study, start);
        try (controller) {
            new ClosedLoop(study, start, controller)
                    .runDirectly(StepListener.all(List.<StepListener>of(run.steps::add, run.totals)));
        }
        return run;
    }

    public Study study() {
        return study;
    }

    public List<SettledStep> steps() {
        return steps;
    }

    public Totals totals() {
        return totals;
    }

    /** The devices' states as a step begins. One past the last step gives the end. */
    public List<State> statesBefore(int step) {
        return step == 0 ? start : steps.get(step - 1).states();
    }

    /** In kW by step, positive into the bus. */
    public double[] flows(String device, String bus) {
        int d = device(device);
        int port = port(d, bus);
        return byStep(step -> step.entries().get(d).flow().kw()[port]);
    }

    /** A store's kWh as each step begins, and at the end. */
    public double[] levels(String device) {
        int d = device(device);
        return IntStream.rangeClosed(0, steps.size())
                .mapToDouble(step -> rounded(((State.Level) statesBefore(step).get(d)).kwh(), 6))
                .toArray();
    }

    /** A bus's shadow prices by step. */
    public double[] prices(String bus) {
        return byStep(step -> step.decision().prices()[bus(bus)]);
    }

    public double totalCost() {
        return rounded(totals.costs().total(), 8);
    }

    /** One kind of cost, by its name in {@link Costs#byKind}. */
    public double cost(String kind) {
        return rounded(totals.costs().byKind().get(kind), 8);
    }

    /** What a device fed into a bus, less what it drew from it. */
    public double energyKwh(String device, String bus) {
        int d = device(device);
        return rounded(totals.fedKwh(d, port(d, bus)) - totals.drawnKwh(d, port(d, bus)), 8);
    }

    public double unservedKwh(String bus) {
        return rounded(totals.unservedKwh(bus(bus)), 8);
    }

    /** The limits that the ledger blames for the shortfalls, in words. */
    public String limits() {
        return totals.shortfalls().largest().stream()
                .flatMap(one -> one.limits().stream())
                .collect(Collectors.joining("; "));
    }

    /** The weakest basis of any step's set-points. */
    public Decision.Basis basis() {
        return Collections.max(totals.stepsByBasis().keySet());
    }

    /** In the order in which they were made. */
    public List<Schedule> schedules() {
        return steps.stream()
                .map(step -> step.decision().issued())
                .filter(Objects::nonNull)
                .toList();
    }

    public void assertEveryBusBalances() {
        for (SettledStep step : steps) {
            double[] net = step.balances().stream()
                    .mapToDouble(balance -> balance.missingKw() - balance.spilledKw())
                    .toArray();
            for (int d = 0; d < park.devices().size(); d++) {
                int[] buses = park.devices().get(d).ports();
                for (int port = 0; port < buses.length; port++) {
                    net[buses[port]] += step.entries().get(d).flow().kw()[port];
                }
            }
            assertThat(net).as("step %d", step.step()).containsExactly(new double[net.length], within(1e-7));
        }
    }

    private double[] byStep(ToDoubleFunction<SettledStep> figure) {
        return steps.stream()
                .mapToDouble(figure)
                .map(value -> rounded(value, 6))
                .toArray();
    }

    private int device(String name) {
        return indexOf(name, park.devices().stream().map(Device::name));
    }

    private int bus(String name) {
        return indexOf(name, park.buses().stream().map(Bus::name));
    }

    private int port(int device, String bus) {
        return indexOf(
                bus,
                Arrays.stream(park.devices().get(device).ports())
                        .mapToObj(b -> park.buses().get(b).name()));
    }

    private static int indexOf(String name, Stream<String> names) {
        List<String> all = names.toList();
        assertThat(all).contains(name);
        return all.indexOf(name);
    }

    private static double rounded(double value, int decimals) {
        return Double.parseDouble(
                Decimals.append(new StringBuilder(), value, decimals).toString());
    }
}
