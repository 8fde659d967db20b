package io.parktwin.internal.dispatch.rules;

import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.physics.Band;
import io.parktwin.internal.core.physics.Control;
import io.parktwin.internal.core.physics.Offer;
import io.parktwin.internal.core.physics.SetPoint;
import io.parktwin.internal.core.physics.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The set-point of every control while the rules are applied, with an undo log for moves that fail. */
final class ControlPositions {
    private record Change(int control, SetPoint before) {}

    private final int[][] ports;
    private final List<Offer> offers;
    private final Control[] controls;
    private final int[] devices;
    private final SetPoint[] points;
    private final @Nullable Band[] bands;
    private final double[] netKw;
    private final List<Change> undoLog = new ArrayList<>();

    /** Starts with all load served, all renewables taken, and everything else as near to rest as it may be. */
    ControlPositions(Park park, int[][] ports, List<Offer> offers) {
        this.ports = ports;
        this.offers = offers;
        int count = 0;
        for (Offer offer : offers) {
            count += offer.controls().size();
        }
        bands = new Band[count];
        controls = new Control[count];
        devices = new int[count];
        points = new SetPoint[count];
        netKw = new double[park.buses().size()];
        int c = 0;
        for (int d = 0; d < offers.size(); d++) {
            for (Control control : offers.get(d).controls()) {
                controls[c] = control;
                devices[c] = d;
                points[c] = SetPoint.STOPPED;
                place(c++, control.rest());
            }
        }
    }

    int size() {
        return controls.length;
    }

    int busCount() {
        return netKw.length;
    }

    Control control(int c) {
        return controls[c];
    }

    int device(int c) {
        return devices[c];
    }

    int[] buses(int c) {
        return ports[devices[c]];
    }

    SetPoint point(int c) {
        return points[c];
    }

    /** Whether the unit behind a converter's control ran in the step before. */
    boolean wasRunning(int c) {
        int first = c;
        while (first > 0 && devices[first - 1] == devices[c]) {
            first--;
        }
        return offers.get(devices[c]).state() instanceof State.Units state
                && state.units().get(c - first).running();
    }

    /** What is left on a bus: a surplus above zero, a deficit below. */
    double netKw(int bus) {
        return netKw[bus];
    }

    double imbalanceKw() {
        return Arrays.stream(netKw).map(Math::abs).sum();
    }

    /** Adds an extra load of {@code kw} to a bus. */
    void draw(int bus, double kw) {
        netKw[bus] -= kw;
    }

    void move(int c, SetPoint to) {
        undoLog.add(new Change(c, points[c]));
        place(c, to);
    }

    int mark() {
        return undoLog.size();
    }

    void undoTo(int mark) {
        while (undoLog.size() > mark) {
            Change change = undoLog.remove(undoLog.size() - 1);
            place(change.control(), change.before());
        }
    }

    private void place(int c, SetPoint to) {
        int[] buses = buses(c);
        Band band = to.running() ? controls[c].band(to) : null;
        Band before = bands[c];
        for (int port = 0; port < buses.length; port++) {
            netKw[buses[port]] += (band == null ? 0 : band.flowKw(port, to.kw()))
                    - (before == null ? 0 : before.flowKw(port, points[c].kw()));
        }
        points[c] = to;
        bands[c] = band;
    }

    List<List<SetPoint>> setPoints() {
        List<List<SetPoint>> byDevice = new ArrayList<>(offers.size());
        int c = 0;
        for (Offer offer : offers) {
            byDevice.add(
                    offer.controls().size() == 1
                            ? List.of(points[c])
                            : List.of(Arrays.copyOfRange(
                                    points, c, c + offer.controls().size())));
            c += offer.controls().size();
        }
        return byDevice;
    }
}
