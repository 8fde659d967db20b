package io.parktwin.internal.app.cli;

import io.parktwin.internal.app.findings.BillFindings;
import io.parktwin.internal.app.run.Billing;
import io.parktwin.internal.app.run.RunFolder;
import io.parktwin.internal.app.run.StoredOperation;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.text.Suggestions;
import io.parktwin.internal.files.parkfile.LoadedPark;
import io.parktwin.internal.files.parkfile.ParkFile;
import io.parktwin.internal.files.parkfile.Purpose;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bill",
        description = {
            "Give the utility's bill, by month and line: for a run, or for a park's measured import.",
            "A park whose grids have no `measured` series is dispatched, and billed for that."
        },
        footer = {
            "%nExamples:",
            "  parktwin bill examples/us-hospital",
            "  parktwin bill my-park --tariff offer.yaml --tariff record.json"
        })
final class BillCommand implements Callable<Integer> {
    private final Console console;

    @Parameters(paramLabel = "PARK", description = "A park file, a folder with a park.yaml, or a run's folder.")
    private Path source = Path.of("");

    @Option(
            names = "--tariff",
            paramLabel = "FILE",
            description =
                    "Compare with this tariff: a URDB record, or a YAML file with a grid's tariff keys. It can be given more than once.")
    private List<Path> tariffs = new ArrayList<>();

    @Option(
            names = "--grid",
            paramLabel = "NAME",
            description = "The grid that those tariffs are for. Default: the one that imports electricity.")
    private @Nullable String grid;

    @Mixin
    private final PeriodOptions options = new PeriodOptions();

    @Mixin
    private final OutOptions out = new OutOptions();

    BillCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        out.protect(List.of(source));
        try (RunFolder folder = out.folder()) {
            List<Path> inputs = new ArrayList<>(tariffs);
            Map<String, Billing> all = bills(inputs);
            Park park = all.values().iterator().next().park();
            if (park.devicesWith(Device::asTrader).isEmpty()) {
                throw new BadInput(source + " has no grid, and so no bill.");
            }
            options.deliver(console, BillFindings.of(all), folder.claim(park.name(), "bill", inputs));
        }
        return 0;
    }

    private Map<String, Billing> bills(List<Path> inputs) {
        if (Files.exists(source.resolve(RunFolder.STORE))) {
            if (!tariffs.isEmpty()) {
                throw new BadInput(
                        "--tariff dispatches a park for each tariff, and " + source + " is a run. Give its park file.");
            }
            return Map.of("own", StoredOperation.bill(source, options.flags(), console.environment()));
        }
        LoadedPark loaded = console.load(source, options.flags(), Purpose.BILL);
        Purpose purpose = tariffs.isEmpty() || comparesMeasured(loaded) ? Purpose.BILL : Purpose.RUN;
        if (purpose == Purpose.RUN && !loaded.measured().isEmpty()) {
            console.tell(
                    "warning: the measured import is not used, because the plant would run otherwise under another tariff. To compare tariffs on what was measured, give a park with only that grid and a load.");
            loaded =
                    options.flags().load(purpose, overrides -> ParkFile.load(source, overrides, console.environment()));
        }
        Park park = loaded.study().park();
        String parkFile = loaded.path().toString();
        inputs.addAll(loaded.files());
        Map<String, LoadedPark> parks = new LinkedHashMap<>(Map.of("own", loaded));
        for (Path tariff : tariffs) {
            LoadedPark other = options.flags()
                    .load(
                            purpose,
                            overrides ->
                                    ParkFile.withTariff(source, grid(park), tariff, overrides, console.environment()));
            other.warnings().stream()
                    .filter(warning -> !warning.file().equals(parkFile))
                    .forEach(warning -> console.tell("warning: " + warning));
            parks.put(tariff.toString(), other);
        }
        Map<String, Billing> all = new LinkedHashMap<>();
        try (ProgressDisplay ignored = new ProgressDisplay(console).withBar("billing", -1)) {
            parks.forEach((name, one) -> all.put(name, Billing.of(one)));
        }
        return all;
    }

    /** Whether the grid's import is measured, and no plant could change it. */
    private boolean comparesMeasured(LoadedPark loaded) {
        Park park = loaded.study().park();
        return park.devices().stream().noneMatch(Device::isDispatchable)
                && loaded.measured().keySet().stream()
                        .anyMatch(d -> park.devices().get(d).name().equals(grid(park)));
    }

    private String grid(Park park) {
        List<Device> grids = park.devices().stream()
                .filter(device -> device.asTrader()
                        .filter(trader -> trader.imports().isOpen())
                        .isPresent())
                .toList();
        List<Device> meant = grids.stream()
                .filter(device -> grid != null
                        ? device.name().equals(grid)
                        : grids.size() == 1
                                || park.buses().get(device.mainBus()).isElectric())
                .toList();
        if (meant.size() != 1) {
            throw new BadInput("Say with --grid which grid the tariffs are for: "
                    + Suggestions.list(grids.stream().map(Device::name).toList()) + ".");
        }
        return meant.get(0).name();
    }
}
