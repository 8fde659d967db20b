package io.parktwin.internal.core.park;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Makes the park of a design, which has a choice for each investment. Any thread may call it.
 *
 * @param model by device, as the dispatcher sees it
 * @param actual by device, as it behaves
 */
public record Candidates(
        Park park, List<Investment> investments, Map<Integer, Sizable> model, Map<Integer, Sizable> actual)
        implements Function<double[], Park> {
    @Override
    public Park apply(double[] design) {
        return park.withDevices(resized(park.devices(), model, design), resized(park.actual(), actual, design));
    }

    private List<Device> resized(List<Device> standing, Map<Integer, Sizable> sizable, double[] design) {
        List<Device> devices = new ArrayList<>(standing);
        for (int i = 0; i < design.length; i++) {
            Investment investment = investments.get(i);
            Device device = devices.get(investment.device());
            if (investment.figure() == Investment.Figure.POWER) {
                Store store = device.asStore().orElseThrow();
                devices.set(
                        investment.device(),
                        store.withPower(store.capacityKwh() > 0 ? design[i] * investment.sizeOfOne() : 0));
            } else if (investment.figure() == Investment.Figure.CONTRACT) {
                devices.set(investment.device(), device.asTrader().orElseThrow().withContract(design[i]));
            } else if (design[i] != investment.standing() || design[i] == 0) {
                devices.set(
                        investment.device(),
                        requireNonNull(sizable.get(investment.device())).resized(investment.size(design[i])));
            }
        }
        return devices;
    }
}
