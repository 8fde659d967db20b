package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Grid;
import io.parktwin.internal.core.park.Load;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Quota;
import io.parktwin.internal.core.park.Source;
import io.parktwin.internal.core.park.Storage;
import io.parktwin.internal.core.park.Vent;
import io.parktwin.internal.core.physics.ConverterPhysics;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.QuotaPhysics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.dispatch.scenario.Reserve;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The model of a park over a window. */
final class Formulation {
    private final Sheet sheet;
    private final List<Terms> terms = new ArrayList<>();
    private final int[][] spilled;
    private final int[][] missing;

    Formulation(Sheet sheet, List<Physics> physics, List<State> states) {
        this.sheet = sheet;
        Park park = sheet.park;
        SupplyPrices prices = new SupplyPrices(park, physics, sheet.outlook);
        for (int d = 0; d < physics.size(); d++) {
            if (park.devices().get(d) instanceof Quota quota && sheet.yearly == null) {
                sheet.quotas.put(
                        d, new QuotaTerms(quota, (QuotaPhysics) physics.get(d), (State.Used) states.get(d), sheet));
            }
        }
        for (int d = 0; d < physics.size(); d++) {
            Terms quota = sheet.quotas.get(d);
            terms.add(quota != null ? quota : terms(d, physics.get(d), states.get(d), prices));
        }
        terms.forEach(Terms::finish);
        spilled = slack(-1, Model.INFINITY, park.unservedPrice());
        boolean probed = sheet.wholePeriod && sheet.yearly == null;
        missing = sheet.lenient || probed
                ? slack(1, sheet.lenient ? Model.INFINITY : 0, park.missingEnergyPrice())
                : new int[0][];
        for (int bus = 0; probed && bus < missing.length; bus++) {
            for (int t = 0; t < sheet.slots; t++) {
                sheet.model.probe(sheet.balance(bus, t), missing[bus][t]);
            }
        }
    }

    void hold(Reserve reserve) {
        sheet.eachSlot(t -> {
            for (Stress stress :
                    List.of(new Stress(sheet, t, reserve.upKw(), 1), new Stress(sheet, t, reserve.downKw(), -1))) {
                sheet.park.devices().forEach(stress::add);
                terms.forEach(device -> device.add(stress));
            }
        });
    }

    void shapeImport(Steering steering) {
        ImportShape.add(
                sheet,
                steering,
                IntStream.range(0, terms.size())
                        .filter(d -> sheet.park.devices().get(d) instanceof Grid grid
                                && sheet.park.buses().get(grid.bus()).isElectric())
                        .mapToObj(d -> ((GridTerms) terms.get(d)).imports())
                        .toList());
    }

    private Terms terms(int index, Physics physics, State state, SupplyPrices prices) {
        Device device = sheet.park.devices().get(index);
        if (device instanceof Grid grid) {
            return new GridTerms(grid, index, state, sheet);
        } else if (device instanceof Load load) {
            return SimpleTerms.of(load, sheet);
        } else if (device instanceof Source source) {
            return SimpleTerms.of(source, sheet, sheet.sized(index));
        } else if (device instanceof Vent vent) {
            return SimpleTerms.of(vent, sheet);
        } else if (device instanceof Quota) {
            // A sizing model holds it over the whole year.
            return solution -> Schedule.Plan.ofUnits(new int[0][], new double[0][]);
        } else if (device instanceof Storage store) {
            return new StorageTerms(store, index, (State.Level) state, sheet, prices);
        }
        return new ConverterTerms((ConverterPhysics) physics, index, ((State.Units) state).units(), sheet);
    }

    private int[][] slack(int sign, double mostKw, double price) {
        int[][] variables = new int[sheet.park.buses().size()][sheet.slots];
        IntStream.range(0, variables.length)
                .forEach(bus -> sheet.eachSlot(t -> {
                    variables[bus][t] = sheet.flow(bus, t, sign, 0, mostKw, price);
                    sheet.tally(all -> all.lostKwh, t, variables[bus][t], 1);
                }));
        return variables;
    }

    Model model() {
        return sheet.model;
    }

    List<Schedule.Plan> plans(Solution solution) {
        return terms.stream().map(device -> device.plan(solution)).toList();
    }

    /** By bus and slot, what the devices' flows should add up to. */
    double[][] leftOverKw(Solution solution) {
        return byBusAndSlot(
                (bus, t) -> solution.value(spilled[bus][t]) - (sheet.lenient ? solution.value(missing[bus][t]) : 0));
    }

    /** One more kWh of load can always be left unserved, so no price is above that of unserved energy. */
    double[][] prices(Solution solution, double unservedPrice) {
        return byBusAndSlot(
                (bus, t) -> Math.min(unservedPrice, solution.duals()[sheet.balance(bus, t)] / sheet.perKwh(t, 1)));
    }

    private interface Cell {
        double at(int bus, int slot);
    }

    private double[][] byBusAndSlot(Cell cell) {
        double[][] table = new double[spilled.length][sheet.slots];
        for (int bus = 0; bus < table.length; bus++) {
            for (int t = 0; t < sheet.slots; t++) {
                table[bus][t] = cell.at(bus, t);
            }
        }
        return table;
    }
}
