package io.parktwin.internal.files.parkfile;

import io.parktwin.internal.core.field.Field;
import io.parktwin.internal.core.field.FmuDevice;
import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.Candidates;
import io.parktwin.internal.core.park.Device;
import io.parktwin.internal.core.park.DispatchSettings;
import io.parktwin.internal.core.park.Exposure;
import io.parktwin.internal.core.park.Measured;
import io.parktwin.internal.core.park.Park;
import io.parktwin.internal.core.park.Planning;
import io.parktwin.internal.core.park.Study;
import io.parktwin.internal.core.problem.BadInput;
import io.parktwin.internal.core.problem.Problem;
import io.parktwin.internal.core.problem.Problems;
import io.parktwin.internal.core.problem.Reasons;
import io.parktwin.internal.core.series.Series;
import io.parktwin.internal.core.series.SeriesTable;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.time.Holidays;
import io.parktwin.internal.files.catalogue.Catalogue;
import io.parktwin.internal.files.catalogue.Weather;
import io.parktwin.internal.files.cells.Encodings;
import io.parktwin.internal.files.series.FeedKeys;
import io.parktwin.internal.files.series.SeriesRegistry;
import io.parktwin.internal.files.tariff.TariffFiles;
import io.parktwin.internal.files.yaml.YamlFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads a park file with its series. */
public final class ParkFile {
    /** The version of the format that this program reads. */
    public static final int FORMAT = 1;

    private static final int LONGEST_STEP_SECONDS = 3 * 3600;
    private static final int MOST_DEVICES = 10_000;

    private static final long MOST_BYTES = 32 << 20;

    private final Path path;
    private final String text;
    private final Overrides overrides;
    private final Problems problems = new Problems();
    private final Section root;
    private final @Nullable SeriesTable storedSeries;
    private final Optional<EarlierRun> earlier;
    private final Map<String, Item> otherTariffs = new HashMap<>();
    private Map<String, String> storedFiles = Map.of();

    private ParkFile(
            Path path,
            String text,
            Overrides overrides,
            Map<String, String> environment,
            @Nullable SeriesTable storedSeries,
            Optional<EarlierRun> earlier) {
        this.earlier = earlier;
        this.storedSeries = storedSeries;
        this.path = path;
        this.text = text;
        this.overrides = overrides;
        Item top = new YamlFile(path.toString(), problems, environment).parse(text);
        if (!top.isSection()) {
            throw bad(
                    path,
                    "this is not a park file: it has no keys such as format and devices. `parktwin init DIR` writes one to start from.");
        }
        this.root = top.section();
    }

    /**
     * Loads a park file, or the {@code park.yaml} in a folder.
     *
     * @throws BadInput with every mistake that was found
     */
    public static LoadedPark load(Path park, Overrides overrides, Map<String, String> environment) {
        return load(locate(park), text(locate(park)), overrides, environment);
    }

    /** Loads a park file's text with the series that a run has stored. {@code files} has the texts of its tariff files, if it has those too. */
    public static LoadedPark over(
            SeriesTable storedSeries,
            Path path,
            String text,
            Map<String, String> files,
            Overrides overrides,
            Map<String, String> environment) {
        ParkFile file = new ParkFile(
                path,
                text,
                overrides,
                environment,
                storedSeries,
                Optional.of(new EarlierRun(
                        storedSeries.series().stream().map(Series::name).toList(), false)));
        file.storedFiles = files;
        return file.read();
    }

    /** Loads a park with another tariff for one of its grids: a URDB record, or a YAML file with a grid's keys for its prices and charges. */
    public static LoadedPark withTariff(
            Path park, String grid, Path tariff, Overrides overrides, Map<String, String> environment) {
        ParkFile file = new ParkFile(locate(park), text(locate(park)), overrides, environment, null, Optional.empty());
        if (!Files.isRegularFile(tariff)) {
            throw bad(
                    tariff,
                    "there is no such file. Give --tariff a URDB record, or a YAML file with a grid's tariff keys.");
        }
        boolean isRecord = tariff.toString().toLowerCase(Locale.ROOT).endsWith(".json");
        file.storedFiles = isRecord ? Map.of(tariff.toString(), text(tariff)) : Map.of();
        Item root = file.root.self();
        file.otherTariffs.put(
                grid,
                isRecord
                        ? root.asOwner(grid).made("", Map.of("tariff", Map.of("urdb", tariff.toString())))
                        : root.parseFile(tariff.toString(), text(tariff)).asOwner(grid));
        return file.read();
    }

    /** Loads a text as if it were a park file. */
    public static LoadedPark load(Path path, String text, Overrides overrides, Map<String, String> environment) {
        return load(path, text, overrides, environment, Optional.empty());
    }

    /** The same, for a live run that may have begun already. */
    public static LoadedPark load(
            Path path,
            String text,
            Overrides overrides,
            Map<String, String> environment,
            Optional<EarlierRun> earlier) {
        return new ParkFile(path, text, overrides, environment, null, earlier).read();
    }

    /** The file that a park argument stands for. */
    public static Path locate(Path park) {
        return Files.isDirectory(park) ? park.resolve("park.yaml") : park;
    }

    public static String text(Path path) {
        return decoded(path).text();
    }

    private static ParkText decoded(Path path) {
        try {
            if (Files.size(path) > MOST_BYTES) {
                throw bad(path, "the file is larger than 32 MB. Move long lists of values to a CSV file.");
            }
            return ParkText.of(Files.readAllBytes(path));
        } catch (IOException e) {
            throw bad(
                    path,
                    "cannot be read: " + Reasons.of(e)
                            + ". Give a park file, or a folder with a park.yaml; `parktwin init DIR` writes one.");
        }
    }

    private static BadInput bad(Path path, String message) {
        return new BadInput(List.of(new Problem(path.toString(), 0, message)));
    }

    private LoadedPark read() {
        root.require("format", "1")
                .filter(item -> !item.is(String.valueOf(FORMAT)))
                .ifPresent(item -> item.expected(FORMAT + ", the only format that this version reads"));
        root.get("encoding").ifPresent(item -> {
            item.leaveUnstated();
            item.parsed(Encodings::named, Encodings.CHOICES);
        });
        if (storedSeries == null && text.chars().anyMatch(c -> c > 127) && Files.isRegularFile(path)) {
            decoded(path).doubt(path).ifPresent(problems::warning);
        }
        Path folder = Objects.requireNonNullElse(path.getParent(), Path.of(""));
        String name = root.text(
                "name", String.valueOf(folder.toAbsolutePath().normalize().getFileName()));
        String currency = root.text("currency", "");
        Optional<ZoneId> zone =
                root.require("timezone", "Europe/Berlin, or your own zone").flatMap(Item::zone);
        Optional<Integer> step = root.require("step", "1h").flatMap(ParkFile::step);
        double carbonPrice = root.number("carbon_price", Range.NOT_NEGATIVE, 0);
        Optional<Double> unservedPrice = root.get("unserved_price").map(item -> item.number(Range.POSITIVE));
        DispatchSettings dispatch = SettingsReader.dispatch(root, step.orElse(1), overrides);

        Weather weather = new Weather(root, folder);
        SeriesRegistry series = new SeriesRegistry(
                root.sectionOrEmpty("series").entries(),
                new FeedKeys(weather.place(zone.orElse(ZoneOffset.UTC)), currency),
                problems);
        Buses buses = new Buses(root.sectionOrEmpty("buses").entries());
        Map<String, Double> pollutants = new TreeMap<>();
        root.sectionOrEmpty("pollutant_prices")
                .entries()
                .forEach((pollutant, item) -> pollutants.put(pollutant, item.number(Range.NOT_NEGATIVE)));
        boolean served = EnumSet.of(Purpose.PLAY, Purpose.LIVE, Purpose.CHECK).contains(overrides.purpose());
        Metering metering = Metering.of(root, served || storedSeries != null, earlier);
        if (metering.isFirstRelease()) {
            series.takePlaceholdersForHistory();
        }
        TariffFiles tariffFiles = new TariffFiles(folder, storedFiles);
        Holidays holidays = HolidayReader.read(root);
        Context context = new Context(
                buses,
                series,
                new Catalogue(weather, series),
                zone.orElse(ZoneOffset.UTC),
                step.orElse(1),
                pollutants,
                overrides.purpose(),
                realDevices(),
                metering,
                tariffFiles,
                otherTariffs);
        List<DeviceReader.Read> read = devices(new DeviceReader(context));
        PlanningReader plans = new PlanningReader(
                root,
                read.stream().map(DeviceReader.Read::model).toList(),
                buses.used(),
                IntStream.range(0, read.size())
                        .mapToObj(d -> read.get(d).planned().investment().apply(d))
                        .flatMap(List::stream)
                        .toList());
        Planning planning = plans.read();
        Map<Integer, Measured> measured = byDevice(read, device -> MeasuredReader.read(device, context));

        List<FmuDevice> fmus = new ArrayList<>();
        IntStream.range(0, read.size())
                .forEach(d -> read.get(d)
                        .fmu()
                        .flatMap(item -> FmuReader.read(
                                d,
                                read.get(d).model(),
                                item,
                                context,
                                folder,
                                storedSeries == null && (served || overrides.purpose() == Purpose.RUN)))
                        .ifPresent(fmus::add));
        // Other commands leave these unread, so that they need none of the secrets in them.
        List.of("meters", "live").forEach(root::get);
        Field field = served
                ? new FieldReader(
                                root,
                                read.stream().map(DeviceReader.Read::model).toList(),
                                context,
                                folder)
                        .read(read.stream().map(DeviceReader.Read::item).toList())
                : Field.NONE;
        // These series come last, so that the others have the same places with and without them.
        Set<String> measuredNames =
                measured.keySet().stream().map(d -> read.get(d).model().name()).collect(Collectors.toSet());
        Map<Integer, Exposure> exposures = byDevice(
                read,
                device -> context.catalogue()
                        .weatherUse(device.model().name())
                        .filter(use -> measuredNames.contains(device.model().name())
                                ? overrides.purpose() == Purpose.CALIBRATE
                                : metering.keeps(device.model().name(), use))
                        .map(use -> use.read(series)));
        Map<Device, Item> devices = new LinkedHashMap<>();
        read.forEach(device -> devices.put(device.model(), device.item()));
        WiringChecks.checkGridNames(devices);
        if (buses.isWiringKnown()) {
            WiringChecks.run(buses.used(), devices);
        }
        Optional<SeriesRegistry.Loaded> loaded = storedSeries != null
                ? series.takeFrom(
                        new SeriesTable(storedSeries.timeline().with(holidays), storedSeries.series()),
                        overrides.purpose() == Purpose.PLAN)
                : new PeriodReader(root, holidays, overrides, problems)
                        .read(zone, step)
                        .flatMap(period -> series.load(folder, period));
        List.of("start", "end").forEach(root::get);
        root.finish();

        SeriesTable table = loaded.orElseThrow(problems::failure).table();
        if (overrides.purpose() == Purpose.PLAN) {
            plans.checkDays(
                    table.timeline(),
                    planning,
                    read.stream().map(DeviceReader.Read::item).toList());
        }
        PriceChecks prices = new PriceChecks(devices, table, carbonPrice);
        if (storedSeries == null) {
            prices.rejectEndlessProfit();
            FlexibleChecks.rejectCrossedBands(table, devices);
        }
        problems.throwIfAny();
        Set<Integer> external = IntStream.range(0, read.size())
                .filter(d -> read.get(d).external())
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
        Park park = new Park(
                name,
                currency,
                table.timeline(),
                carbonPrice,
                unservedPrice.orElseGet(prices::defaultUnservedPrice),
                buses.used(),
                List.copyOf(devices.keySet()),
                read.stream().map(DeviceReader.Read::actual).toList(),
                external,
                dispatch);
        Study study = new Study(park, table);
        if (storedSeries == null && overrides.purpose() != Purpose.LIVE && overrides.purpose() != Purpose.CALIBRATE) {
            ScaleChecks.run(study, devices);
            FlexibleChecks.checkPlausible(study, devices);
        }
        if (storedSeries == null && overrides.purpose() != Purpose.PLAN) {
            FlexibleChecks.checkReserves(study, devices);
        }
        return new LoadedPark(
                path,
                text,
                study,
                read.stream()
                        .map(device ->
                                new LoadedPark.DeviceNote(device.model().name(), device.type(), device.defaults()))
                        .toList(),
                loaded.get().notes(),
                Stream.concat(loaded.get().files().stream(), tariffFiles.paths().stream())
                        .toList(),
                tariffFiles.texts(),
                problems.warnings(),
                measured,
                exposures,
                planning,
                new Candidates(
                        park,
                        planning.investments(),
                        byDevice(read, device -> device.planned().sizable()),
                        byDevice(read, device -> device.real().sizable())),
                field,
                fmus,
                read.stream().anyMatch(device -> device.fmu().isPresent()),
                loaded.get().later(),
                loaded.get().sources(),
                StatedKeys.of(root, read, park, tariffFiles.texts()));
    }

    /** The devices under {@code outputs}, each with a placeholder for its online series. See {@link Context}. */
    private Map<String, Value> realDevices() {
        Map<String, Value> real = new HashMap<>();
        root.sectionOrEmpty("outputs").entries().keySet().forEach(name -> real.put(name, Value.ONE));
        return real;
    }

    /** Something that only some of the devices have, by their place. */
    private static <T> Map<Integer, T> byDevice(
            List<DeviceReader.Read> read, Function<DeviceReader.Read, Optional<T>> part) {
        Map<Integer, T> byDevice = new TreeMap<>();
        IntStream.range(0, read.size()).forEach(d -> part.apply(read.get(d)).ifPresent(one -> byDevice.put(d, one)));
        return byDevice;
    }

    private static Optional<Integer> step(Item item) {
        Optional<Long> seconds = item.seconds();
        if (seconds.isPresent() && (seconds.get() < 1 || seconds.get() > LONGEST_STEP_SECONDS)) {
            item.expected("a step from 1s to 3h");
            return Optional.empty();
        }
        return seconds.map(Long::intValue);
    }

    private List<DeviceReader.Read> devices(DeviceReader reader) {
        List<DeviceReader.Read> devices = new ArrayList<>();
        root.require("devices", "{grid: {type: grid, bus: electricity, import: {price: 0.25}}}")
                .ifPresent(all -> {
                    Map<String, Item> entries = all.section().entries();
                    if (entries.isEmpty() && (all.isSection() || all.isBlank())) {
                        all.error("there are no devices. Add a load, and something that supplies it.");
                    }
                    if (entries.size() > MOST_DEVICES) {
                        all.error("there are " + entries.size() + " devices, and the most is " + MOST_DEVICES
                                + ". Join equal ones with units.");
                        throw problems.failure();
                    }
                    entries.forEach((name, item) ->
                            reader.read(name, item.asOwner(name)).ifPresent(devices::add));
                });
        return devices;
    }
}
