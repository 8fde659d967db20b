package io.parktwin.internal.files.tariff;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.keys.Range;
import io.parktwin.internal.core.keys.Section;
import io.parktwin.internal.core.park.DemandCharge;
import io.parktwin.internal.core.park.TariffComponent;
import io.parktwin.internal.core.park.UtilityTariff;
import io.parktwin.internal.core.series.Value;
import io.parktwin.internal.core.tariff.DemandRate;
import io.parktwin.internal.core.tariff.TimeWindow;
import io.parktwin.internal.core.time.Durations;
import io.parktwin.internal.files.series.RuleSchedule;
import io.parktwin.internal.files.series.SeriesRegistry;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads what a grid bills: its prices, and its tariff. */
public record TariffReader(SeriesRegistry series, TariffFiles files, int stepSeconds, double billingUnitKwh) {
    /** The keys that it reads from a grid, from its {@code import} and from its {@code export}. */
    private static final List<String> GRID_KEYS = List.of(
            "tariff", "fixed_per_month", "fixed_per_day", "transformer", "minimum_per_month", "taxes", "billing_day");

    private static final List<String> IMPORT_KEYS =
            List.of("price", "demand_charge_per_kw", "demand_interval", "tiers", "demand_charges");
    private static final List<String> EXPORT_KEYS = List.of("price", "credit", "credit_ends_with");

    /**
     * What a grid bills.
     *
     * @param contractChoice the range from which a plan may choose the contracted demand
     */
    public record Read(
            Value importPrice, Value exportPrice, List<TariffComponent> components, Optional<Item> contractChoice) {}

    /** A grid's keys, and those of its two directions, which may be empty. */
    public record Keys(Section grid, Section imports, Section exports) {
        public static Keys of(Section grid) {
            return new Keys(grid, grid.sectionOrEmpty("import"), grid.sectionOrEmpty("export"));
        }

        /** Takes the keys of the tariff for known, without reading them. */
        public void passOver() {
            GRID_KEYS.forEach(grid::get);
            IMPORT_KEYS.forEach(imports::get);
            EXPORT_KEYS.forEach(exports::get);
        }
    }

    public Read read(Keys keys) {
        Section imports = keys.imports();
        Stream.of("tiers", "demand_charges", "demand_interval")
                .forEach(key -> keys.grid()
                        .get(key)
                        .ifPresent(item -> item.error(key + " belongs under import. Move it there.")));
        Optional<UrdbRecord> urdb = keys.grid().get("tariff").flatMap(item -> urdb(item, keys));
        int interval = interval(imports, urdb.map(UrdbRecord::intervalSeconds).orElse(stepSeconds));
        Optional<Value> perKw = imports.get("demand_charge_per_kw").map(rate -> series.rate(rate, Range.NOT_NEGATIVE));
        Value importPrice = price(
                imports,
                urdb.flatMap(UrdbRecord::importPrices),
                keys.grid().self().owner() + ".import.price");
        UtilityTariff.Credit credit = credit(keys, urdb);
        Value exportPrice = credit.kind() == UtilityTariff.Credit.Kind.NET_METERING
                ? importPrice
                : price(
                        keys.exports(),
                        urdb.filter(record -> keys.grid().has("export")
                                        && !keys.exports().has("price"))
                                .flatMap(UrdbRecord::exportPrices),
                        keys.grid().self().owner() + ".export.price");

        List<DemandRate> demands = new ArrayList<>(urdb.map(UrdbRecord::demands).orElse(List.of()));
        perKw.ifPresent(rate -> demands.add(DemandRate.plain("demand", rate)));
        List<Item> listed = imports.get("demand_charges").map(Item::list).orElse(List.of());
        List<Item> choices = new ArrayList<>();
        for (Item item : listed) {
            DemandRateReader.Read read = new DemandRateReader(series, billingUnitKwh)
                    .read(item, listed.size() == 1 && demands.isEmpty() ? "demand" : "demand " + (demands.size() + 1));
            demands.add(read.rate());
            read.choice().ifPresent(choices::add);
        }
        if (demands.stream().filter(rate -> rate.contract().isPresent()).count() > 1) {
            imports.error("demand_charges", "two demand charges have a contract. A grid has one: remove the other.");
        }
        List<UtilityTariff.TieredEnergy> tiers = imports.get("tiers")
                .map(list -> List.of(new UtilityTariff.TieredEnergy(
                        TimeWindow.ALWAYS,
                        TierReader.tiers(list, "up_to_kwh", "price", Range.ANY, billingUnitKwh),
                        false)))
                .or(() -> urdb.map(UrdbRecord::tiers))
                .orElse(List.of());
        UtilityTariff tariff = new UtilityTariff(
                keys.grid().valueOr("billing_day", item -> item.count(1, 31), 1),
                interval,
                tiers,
                demands,
                fixed(keys.grid(), urdb),
                charge(keys.grid(), "minimum_per_month", "minimum", false).or(() -> urdb.flatMap(UrdbRecord::minimum)),
                taxes(keys.grid()),
                credit);

        // A tariff that is only demand_charge_per_kw has a state of its own, which stored runs hold.
        boolean plain = listed.isEmpty() && urdb.isEmpty() && tariff.equals(UtilityTariff.ofDemand(interval, demands));
        return new Read(
                importPrice,
                exportPrice,
                plain
                        ? perKw.<List<TariffComponent>>map(rate -> List.of(new DemandCharge(rate, interval)))
                                .orElse(List.of())
                        : List.of(tariff),
                choices.stream().findFirst());
    }

    private Optional<UrdbRecord> urdb(Item item, Keys keys) {
        Section tariff = item.section();
        Optional<Item> file = tariff.require("urdb", "tariff.json, a record of OpenEI's Utility Rate Database");
        tariff.finish();
        Stream.of(
                        keys.grid().get("fixed_per_month"),
                        keys.imports().get("tiers"),
                        keys.imports().get("demand_charges"))
                .flatMap(Optional::stream)
                .forEach(own -> own.error("the URDB record takes the place of " + own.key() + ". Remove one of them."));
        return file.flatMap(name -> files.read(name).flatMap(text -> UrdbRecord.of(name, text, stepSeconds)));
    }

    private int interval(Section imports, int otherwise) {
        long asked = imports.seconds("demand_interval", otherwise);
        if (asked < stepSeconds && imports.has("demand_charges")) {
            imports.get("demand_interval")
                    .ifPresent(
                            item -> item.warning(
                                    "demand_interval is shorter than the step, so peaks are means over a step, and the bill may be too low. Shorten the step to match."));
        }
        long interval = Math.max(stepSeconds, asked);
        if (interval % stepSeconds != 0 || interval > Durations.DAY) {
            imports.error(
                    "demand_interval",
                    "import.demand_interval must be a whole number of steps, and at most 1d. Change it, or the step.");
            return stepSeconds;
        }
        return (int) interval;
    }

    /** A side's own price, plus that of a URDB record. */
    private Value price(Section side, Optional<HourTable> perKwh, String name) {
        if (perKwh.isEmpty()) {
            return side.valueOr("price", item -> series.price(item, Range.ANY, billingUnitKwh), Value.ZERO);
        }
        Optional<Item> own = side.get("price");
        Item table = side.self()
                .parseFile(name, perKwh.get().asSchedule(billingUnitKwh))
                .asOwner(own.isEmpty() ? name : name + ".urdb");
        return series.rate(
                own.map(item -> series.derive(
                                side.self(),
                                "price",
                                "the price plus that of the URDB record",
                                List.of(
                                        new SeriesRegistry.Input(item, Range.ANY),
                                        new SeriesRegistry.Input(table, Range.ANY)),
                                false,
                                (from, to, inputs, site) -> inputs[0] + inputs[1]))
                        .orElse(table),
                Range.ANY);
    }

    private static UtilityTariff.Credit credit(Keys keys, Optional<UrdbRecord> urdb) {
        Section exports = keys.exports();
        UtilityTariff.Credit.Kind otherwise = urdb.filter(
                        record -> keys.grid().has("export") && !exports.has("price") && !exports.has("credit"))
                .map(UrdbRecord::credit)
                .orElse(UtilityTariff.Credit.Kind.PAID_OUT);
        UtilityTariff.Credit.Kind kind = exports.valueOr(
                "credit", item -> item.oneOf(UtilityTariff.Credit.Kind.class).orElse(otherwise), otherwise);
        if (kind == UtilityTariff.Credit.Kind.NET_METERING) {
            exports.get("price")
                    .ifPresent(
                            item -> item.error(
                                    "under net_metering, an export is worth the import price. Remove export.price, or write credit: net_billing."));
        }
        if (kind == UtilityTariff.Credit.Kind.NET_BILLING && !exports.has("price") && urdb.isEmpty()) {
            exports.get("credit")
                    .ifPresent(
                            item -> item.warning(
                                    "under net_billing, an export earns export.price, and there is none. Add it, or write credit: net_metering."));
        }
        Optional<Item> ends = exports.get("credit_ends_with");
        BitSet months = RuleSchedule.months(ends);
        if (ends.isPresent() && (months.cardinality() > 1 || kind == UtilityTariff.Credit.Kind.PAID_OUT)) {
            ends.get()
                    .error(
                            "credit_ends_with takes one month, such as dec, beside credit: net_metering or net_billing.");
        }
        return new UtilityTariff.Credit(kind, ends.isPresent() ? months.nextSetBit(0) : -1);
    }

    private static List<UtilityTariff.FixedCharge> fixed(Section grid, Optional<UrdbRecord> urdb) {
        Optional<UtilityTariff.FixedCharge> transformer = grid.get("transformer")
                .map(Item::section)
                .map(keys -> {
                    double perMonth = keys.require("kva", "1000")
                                    .map(item -> item.number(Range.NOT_NEGATIVE))
                                    .orElse(0.0)
                            * TierReader.number(keys, "per_kva", Range.NOT_NEGATIVE);
                    keys.finish();
                    return new UtilityTariff.FixedCharge("transformer capacity", perMonth, 0);
                });
        return Stream.of(
                        urdb.flatMap(UrdbRecord::fixed),
                        charge(grid, "fixed_per_month", "fixed", false),
                        charge(grid, "fixed_per_day", "fixed, by the day", true),
                        transformer)
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<UtilityTariff.FixedCharge> charge(Section grid, String key, String name, boolean daily) {
        return Optional.of(grid.number(key, Range.NOT_NEGATIVE, 0))
                .filter(amount -> amount != 0)
                .map(amount -> new UtilityTariff.FixedCharge(name, daily ? 0 : amount, daily ? amount : 0));
    }

    private List<UtilityTariff.Tax> taxes(Section grid) {
        return grid.get("taxes").map(Item::list).orElse(List.of()).stream()
                .map(item -> {
                    Section keys = item.section();
                    if (keys.has("share") == keys.has("price")) {
                        item.error(
                                "a tax has either a share of the bill or a price for each kWh, as in {name: VAT, share: 0.19}.");
                    }
                    UtilityTariff.Tax tax = new UtilityTariff.Tax(
                            keys.text("name", keys.has("share") ? "tax" : "levy"),
                            keys.number("price", Range.ANY, 0) / billingUnitKwh,
                            keys.number("share", Range.SHARE, 0));
                    keys.finish();
                    return tax;
                })
                .toList();
    }
}
