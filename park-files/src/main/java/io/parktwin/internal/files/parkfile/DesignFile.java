package io.parktwin.internal.files.parkfile;

import static io.parktwin.internal.files.parkfile.YamlTree.child;
import static io.parktwin.internal.files.parkfile.YamlTree.name;
import static io.parktwin.internal.files.parkfile.YamlTree.plain;
import static io.parktwin.internal.files.parkfile.YamlTree.set;

import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Investment;
import io.parktwin.internal.core.park.Park;
import java.nio.file.Path;
import java.util.List;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Writes a park file anew with the sizes of a design. */
public final class DesignFile {
    public static final String HEADING = "# Written by parktwin plan: the park with the sizes that it chose.\n";

    private DesignFile() {}

    /**
     * The text of the new park file, to be saved in {@code folder}. Paths are rewritten relative to that folder, and
     * the price of unserved energy is written out so that it stays the same.
     */
    public static String of(LoadedPark loaded, double[] design, Path folder) {
        MappingNode root = YamlTree.moved(loaded.text(), loaded.path(), folder);
        Park park = loaded.study().park();
        MappingNode devices = child(root, "devices").orElseThrow();
        for (int i = 0; i < design.length; i++) {
            Investment investment = loaded.planning().investments().get(i);
            if (investment.isOpen() || design[i] != investment.standing()) {
                Device device = park.devices().get(investment.device());
                MappingNode entry = child(devices, device.name()).orElseThrow();
                MappingNode keys = child(entry, "model").orElse(entry);
                write(investment, design[i], device, keys);
            }
        }
        set(root, "name", park.name());
        set(root, "unserved_price", plain(park.unservedPrice()));
        return HEADING + YamlTree.write(root, 120);
    }

    private static void write(Investment investment, double choice, Device device, MappingNode keys) {
        if (investment.figure() == Investment.Figure.POWER) {
            keys.getValue().removeIf(entry -> name(entry).equals("c_rate"));
            List.of("charge_kw", "discharge_kw").forEach(key -> set(keys, key, plain(choice)));
        } else if (investment.figure() == Investment.Figure.CONTRACT) {
            child(keys, "import").stream()
                    .flatMap(imports -> imports.getValue().stream())
                    .filter(entry -> name(entry).equals("demand_charges"))
                    .flatMap(charges -> ((SequenceNode) charges.getValueNode()).getValue().stream())
                    .flatMap(charge -> child((MappingNode) charge, "contract").stream())
                    .forEach(contract -> set(contract, "kw", plain(choice)));
        } else {
            Investment.Size size = investment.size(choice);
            size.capacity()
                    .ifPresent(capacity ->
                            set(keys, device.asStore().isPresent() ? "capacity_kwh" : "capacity_kw", plain(capacity)));
            size.units().ifPresent(units -> set(keys, "units", String.valueOf(units)));
        }
    }
}
