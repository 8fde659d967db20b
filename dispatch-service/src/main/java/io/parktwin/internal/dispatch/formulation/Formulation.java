package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Guidance;
import io.parktwin.internal.core.control.Hold;
import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.dispatch.scenario.Reserve;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.Solution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The model of a park over a window. */
final class Formulation {
    private final ModelBuilder builder;
    private final List<Terms> terms = new ArrayList<>();
    private final int[][] spilled;
    private final int[][] missing;

    Formulation(ModelBuilder builder, List<Physics> physics, List<State> states) {
        this.builder = builder;
        Park park = builder.park;
        SupplyPrices prices = new SupplyPrices(park, physics, builder.outlook);
        IntFunction<Terms> write = d -> Terms.KINDS.make(
                park.devices().get(d), new Terms.Place(builder, d, physics.get(d), states.get(d), prices));
        // The rows of the quotas come first, because the other devices add their flows to them.
        Map<Integer, Terms> quotas = new HashMap<>();
        park.devicesWith(Device::asAllowance).keySet().forEach(d -> quotas.put(d, write.apply(d)));
        for (int d = 0; d < physics.size(); d++) {
            Terms quota = quotas.get(d);
            terms.add(quota != null ? quota : write.apply(d));
        }
        terms.forEach(Terms::finish);
        terms.forEach(device -> device.link(terms));
        builder.guidance.floors().forEach(this::hold);
        builder.guidance.holds().forEach(this::hold);
        spilled = slack(-1, Model.INFINITY, park.unservedPrice());
        boolean probed = builder.wholePeriod && builder.sizing == null;
        missing = builder.lenient || probed
                ? slack(1, builder.lenient ? Model.INFINITY : 0, park.missingEnergyPrice())
                : new int[0][];
        for (int bus = 0; probed && bus < missing.length; bus++) {
            for (int t = 0; t < builder.slots; t++) {
                builder.model.probe(builder.balance(bus, t), missing[bus][t]);
            }
        }
    }

    private void hold(Guidance.Floor floor) {
        builder.eachSlot(t -> {
            int row = builder.model.row(floor.kwh()[t], Model.INFINITY);
            builder.model.term(row, builder.model.variable(0, Model.INFINITY, builder.perKwh(t, floor.price())), 1);
            for (int d = 0; d < terms.size(); d++) {
                if (floor.weights()[d] > 0) {
                    builder.model.term(row, terms.get(d).levels().orElseThrow()[t + 1], floor.weights()[d]);
                }
            }
        });
    }

    /** A set-point gives way before load is shed for it. A device that is out of service does not. */
    private void hold(Hold hold) {
        double price = hold.isOutOfService() ? 2 * builder.park.missingEnergyPrice() : builder.park.unservedPrice() / 4;
        for (int t = 0; t < builder.slots; t++) {
            int step = builder.outlook.edges()[t] + (t == 0 ? 0 : builder.outlook.stepsIn(t) / 2);
            if (step >= hold.fromStep() && step < hold.toStep()) {
                int row = builder.model.equalTo(hold.kw());
                terms.get(hold.device()).addSetPoint(builder.model, row, t, hold.mode());
                for (int sign = -1; sign <= 1; sign += 2) {
                    builder.model.term(row, builder.steering(Model.INFINITY, builder.perKwh(t, price)), sign);
                }
            }
        }
    }

    /** The objective in money, without the prices that only steer, such as that of a hold that cannot be kept. */
    double expectedCost(Solution solution) {
        return (solution.objective() - builder.steeringCost(solution)) / builder.money(1);
    }

    void hold(Reserve reserve) {
        double price = ReserveCase.SHARE_OF_UNSERVED_PRICE * builder.park.unservedPrice();
        builder.eachSlot(t -> {
            add(new ReserveCase(builder, t, reserve.upKw(), ReserveCase.Kind.MORE, price));
            add(new ReserveCase(builder, t, reserve.downKw(), ReserveCase.Kind.LESS, price));
        });
    }

    void hold(Guidance.Margins margins) {
        for (int t = 0; margins.upKw().length > 0 && t < margins.upKw()[0].length; t++) {
            add(new ReserveCase(builder, t, margins.upKw(), ReserveCase.Kind.MORE_WITH_STARTS, margins.price()));
        }
        for (int t = 0; margins.downKw().length > 0 && t < margins.downKw()[0].length; t++) {
            add(new ReserveCase(builder, t, margins.downKw(), ReserveCase.Kind.LESS, margins.price()));
        }
    }

    private void add(ReserveCase reserveCase) {
        for (boolean linking : new boolean[] {false, true}) {
            for (Terms device : terms) {
                if (device.linksSlots() == linking) {
                    device.add(reserveCase);
                }
            }
        }
    }

    /** By quota and slot, how much of it is used. */
    Map<Integer, double[]> quotaUse(Solution solution) {
        Map<Integer, double[]> use = new TreeMap<>();
        builder.quotas.forEach((d, quota) -> use.put(d, quota.use(solution)));
        return use;
    }

    void shapeImport(ObjectivePrices objective) {
        ImportShape.add(
                builder,
                objective,
                terms.stream()
                        .flatMap(device -> device.electricImport().stream())
                        .toList());
    }

    private int[][] slack(int sign, double mostKw, double price) {
        int[][] variables = new int[builder.park.buses().size()][builder.slots];
        IntStream.range(0, variables.length)
                .forEach(bus -> builder.eachSlot(t -> {
                    variables[bus][t] = builder.flow(bus, t, sign, 0, mostKw, price);
                    builder.addToYear(all -> all.lostKwh, t, variables[bus][t], 1);
                }));
        return variables;
    }

    Model model() {
        return builder.model;
    }

    List<Schedule.Plan> plans(Solution solution) {
        return terms.stream().map(device -> device.plan(solution)).toList();
    }

    /** By bus and slot, the planned sum of the devices' flows: spilled power less missing power. */
    double[][] leftOverKw(Solution solution) {
        return byBusAndSlot(
                (bus, t) -> solution.value(spilled[bus][t]) - (builder.lenient ? solution.value(missing[bus][t]) : 0));
    }

    /** The shadow prices by bus and slot, capped at {@code unservedPrice} because extra load can always be shed. */
    double[][] prices(Solution solution, double unservedPrice) {
        return byBusAndSlot(
                (bus, t) -> Math.min(unservedPrice, solution.duals()[builder.balance(bus, t)] / builder.perKwh(t, 1)));
    }

    private interface Cell {
        double at(int bus, int slot);
    }

    private double[][] byBusAndSlot(Cell cell) {
        double[][] table = new double[spilled.length][builder.slots];
        for (int bus = 0; bus < table.length; bus++) {
            for (int t = 0; t < builder.slots; t++) {
                table[bus][t] = cell.at(bus, t);
            }
        }
        return table;
    }
}
