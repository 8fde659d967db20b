package io.parktwin.internal.dispatch.formulation;

import io.parktwin.internal.core.control.Schedule;
import io.parktwin.internal.core.park.Building;
import io.parktwin.internal.core.park.Converter;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.EvFleet;
import io.parktwin.internal.core.park.Grid;
import io.parktwin.internal.core.park.Kinds;
import io.parktwin.internal.core.park.Load;
import io.parktwin.internal.core.park.OutageReserve;
import io.parktwin.internal.core.park.Quota;
import io.parktwin.internal.core.park.ShiftableLoad;
import io.parktwin.internal.core.park.Source;
import io.parktwin.internal.core.park.Storage;
import io.parktwin.internal.core.park.Vent;
import io.parktwin.internal.core.physics.Physics;
import io.parktwin.internal.core.physics.State;
import io.parktwin.internal.dispatch.solver.Model;
import io.parktwin.internal.dispatch.solver.Solution;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One device's variables and rows in the MILP. */
interface Terms {
    // The table only names the subclasses. None is initialised until a device is made.
    @SuppressWarnings("ClassInitializationDeadlock")
    Kinds<Device, Place, Terms> KINDS = new Kinds<Device, Place, Terms>()
            .with(Grid.class, GridTerms::new)
            .with(Load.class, LoadTerms::new)
            .with(Source.class, SourceTerms::new)
            .with(Vent.class, VentTerms::new)
            .with(Storage.class, StorageTerms::new)
            .with(Converter.class, ConverterTerms::new)
            .with(Quota.class, QuotaTerms::of)
            .with(EvFleet.class, SessionTerms::new)
            .with(ShiftableLoad.class, SessionTerms::new)
            .with(Building.class, BuildingTerms::new)
            .with(OutageReserve.class, OutageReserveTerms::new);

    /**
     * Where a device's terms are written.
     *
     * @param index of the device in the park
     * @param start its state as the window begins
     */
    record Place(ModelBuilder builder, int index, Physics physics, State start, SupplyPrices prices) {}

    /** Adds what has to wait until every device is in the model. */
    default void finish() {}

    /** Adds what rests on the terms of other devices. */
    default void link(List<Terms> all) {}

    /** For a load: its variables for what is not served, in a slot. */
    default IntStream shed(int slot) {
        return IntStream.empty();
    }

    /** Adds what the device could do in a slot if a reserve were called on. */
    default void add(ReserveCase reserveCase) {}

    /** Whether the device's range in a slot depends on earlier slots, as through a level or a ramp limit. */
    default boolean linksSlots() {
        return false;
    }

    /** The device's import variables by slot, if it imports electricity. */
    default Optional<int[]> electricImport() {
        return Optional.empty();
    }

    /** The variables of a store's level at the start of each slot, and at the end. */
    default Optional<int[]> levels() {
        return Optional.empty();
    }

    /** Adds its set-point in a slot to a row: that of one mode, or of all for {@link SetPoint#OFF}. Only dispatchable plant has one. */
    default void addSetPoint(Model model, int row, int slot, int mode) {}

    Schedule.Plan plan(Solution solution);
}
