package io.parktwin.internal.core.ledger;

import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Wiring;
import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Flow;
import io.parktwin.internal.core.physics.Limit;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.series.Moment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Explains which limits kept the devices from balancing a bus. It follows converters to the other buses that limit
 * them, such as a boiler that is short of gas.
 */
final class BindingLimits {
    private final Park park;
    private final Wiring wiring;
    private final Moment now;
    private final List<Offer> offers;
    private final Flow[] flows;
    private final IntPredicate goesWithout;
    private final Set<String> found = new LinkedHashSet<>();
    private final BitSet visited = new BitSet();

    /** {@code goesWithout} tells whether a device has unserved energy. */
    BindingLimits(Park park, Wiring wiring, Moment now, List<Offer> offers, Flow[] flows, IntPredicate goesWithout) {
        this.now = now;
        this.goesWithout = goesWithout;
        this.park = park;
        this.wiring = wiring;
        this.offers = offers;
        this.flows = flows;
    }

    /** The limits for a bus that is out of balance, or on which a device goes without. {@code leftKw} is its surplus. */
    List<String> on(int bus, double leftKw) {
        List<Integer> without = wiring.on(bus).stream()
                .map(Wiring.Terminal::device)
                .filter(goesWithout::test)
                .toList();
        if (leftKw == 0 && without.stream().allMatch(this::drawsAllThatItCan)) {
            without.forEach(d -> explainFlexible(d, true));
        } else {
            visit(bus, leftKw <= 0 ? 1 : -1, -1);
        }
        return List.copyOf(found);
    }

    private boolean drawsAllThatItCan(int d) {
        double offeredKw =
                offers.get(d).controls().stream().mapToDouble(Control::mostKw).sum();
        return park.devices()
                .get(d)
                .asFlexible()
                .filter(demand -> SetPoint.totalKw(flows[d].reached())
                        >= Math.min(offeredKw, demand.mostKw(now)) - Ledger.ROUNDING_KW)
                .isPresent();
    }

    private void visit(int bus, int wanted, int cameThrough) {
        visited.set(bus);
        for (Wiring.Terminal terminal : wiring.on(bus)) {
            int d = terminal.device();
            if (park.devices().get(d).asFlexible().isPresent()) {
                explainFlexible(d, cameThrough < 0 && wanted > 0);
            } else if (d != cameThrough && park.devices().get(d).asDemand().isEmpty()) {
                for (int c = 0; c < offers.get(d).controls().size(); c++) {
                    explain(
                            terminal,
                            offers.get(d).controls().get(c),
                            flows[d].reached().get(c),
                            wanted);
                }
            }
        }
    }

    /** A flexible demand can go without although its bus has enough, and can take what other loads lack. */
    private void explainFlexible(int d, boolean busIsShort) {
        Device device = park.devices().get(d);
        double kw = SetPoint.totalKw(flows[d].reached());
        if (busIsShort && goesWithout.test(d)) {

            found.add(device.name()
                    + device.asBuilding()
                            .map(building -> building.sign() > 0 ? " is below min_c" : " is above max_c")
                            .orElse(" lacks energy that was due")
                    + (drawsAllThatItCan(d) ? ", and draws all that it can" : ""));
        } else if (busIsShort && kw > Ledger.ROUNDING_KW) {
            found.add(device.name() + " goes on drawing");
        }
    }

    private void explain(Wiring.Terminal terminal, Control control, SetPoint at, int wanted) {
        Device device = park.devices().get(terminal.device());
        if (control.bands().stream()
                .allMatch(band -> Arrays.stream(band.perKw()).allMatch(slope -> slope == 0))) {
            add(device, control.upper());
            return;
        }
        List<Band> useful = control.bands().stream()
                .filter(band -> band.perKw()[terminal.port()] != 0)
                .toList();
        if (useful.isEmpty()) {
            return;
        }
        Band band =
                useful.stream().filter(b -> b.mode() == at.mode()).findFirst().orElse(useful.get(0));
        boolean raise = band.perKw()[terminal.port()] * wanted > 0;
        boolean inMode = band.mode() == at.mode();
        SetPoint further = control.nearest(new SetPoint(band.mode(), at.kw() + (raise ? 1 : -1)));
        if (inMode && Math.abs(further.kw() - at.kw()) <= Ledger.ROUNDING_KW) {
            add(device, raise ? control.upper() : control.lower());
        } else if (device.asStore().isPresent()) {
            found.add(device.name() + (raise ? " keeps its energy" : " keeps its room") + " for another time");
        } else if (device.converts() && (inMode || raise)) {
            explainConverter(device, terminal, band, at, raise);
        } else if (inMode) {
            found.add(device.name() + " would cost more than unserved_price");
        }
    }

    private void explainConverter(Device converter, Wiring.Terminal terminal, Band band, SetPoint at, boolean raise) {
        if (at.running() && at.mode() != band.mode()) {
            found.add(converter.name() + " is in mode " + converter.modeNames().get(at.mode()));
            return;
        }
        if (!at.running()) {
            found.add(converter.name() + " is off" + (band.fromKw() > 0 ? " and cannot run below min_kw" : ""));
        }
        for (int port = 0; port < band.perKw().length; port++) {
            int bus = converter.ports()[port];
            int needs = (int) Math.signum(band.perKw()[port]) * (raise ? -1 : 1);
            if (port != terminal.port() && needs != 0 && !visited.get(bus) && !gridHasRoom(bus, needs)) {
                found.add(converter.name()
                        + (needs < 0
                                ? " is limited by the outlets for "
                                : raise ? " is limited by the supply of " : " is needed for ")
                        + park.buses().get(bus).name());
                visit(bus, needs, terminal.device());
            }
        }
    }

    /** Whether a grid or a vent could simply give or take more, so that the bus holds nothing back. */
    private boolean gridHasRoom(int bus, int wanted) {
        for (Wiring.Terminal terminal : wiring.on(bus)) {
            Device device = park.devices().get(terminal.device());
            if (device.asTrader().isPresent() || device.dumps()) {
                double kw = flows[terminal.device()].reached().get(0).kw();
                SetPoint further = SetPoint.of(kw + (device.dumps() ? -wanted : wanted));
                if (Math.abs(offers.get(terminal.device())
                                        .controls()
                                        .get(0)
                                        .nearest(further)
                                        .kw()
                                - kw)
                        > Ledger.ROUNDING_KW) {
                    return true;
                }
            }
        }
        return false;
    }

    private void add(Device device, Limit limit) {
        if (limit != Limit.NONE) {
            found.add(device.name() + " " + limit.phrase());
        }
    }
}
