package io.parktwin.internal.files.tariff;

import io.parktwin.internal.core.keys.Item;
import io.parktwin.internal.core.park.UtilityTariff;
import io.parktwin.internal.core.tariff.DemandRate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A record of OpenEI's Utility Rate Database, in the terms of a tariff.
 *
 * @param importPrices the price of each period's first tier; {@code tiers} has what the later ones add to that
 */
record UrdbRecord(
        Optional<HourTable> importPrices,
        Optional<HourTable> exportPrices,
        List<UtilityTariff.TieredEnergy> tiers,
        List<DemandRate> demands,
        int intervalSeconds,
        Optional<UtilityTariff.FixedCharge> fixed,
        Optional<UtilityTariff.FixedCharge> minimum,
        Supplier<UtilityTariff.Credit.Kind> rule) {
    private static final Set<String> UNDERSTOOD = Set.of(
            "energyratestructure",
            "energyweekdayschedule",
            "energyweekendschedule",
            "fueladjustmentsmonthly",
            "demandratestructure",
            "demandweekdayschedule",
            "demandweekendschedule",
            "flatdemandstructure",
            "flatdemandmonths",
            "demandunits",
            "demandrateunit",
            "flatdemandunit",
            "coincidentrateunit",
            "demandwindow",
            "lookbackpercent",
            "lookbackrange",
            "lookbackmonths",
            "fixedchargefirstmeter",
            "fixedchargeunits",
            "fixedmonthlycharge",
            "mincharge",
            "minchargeunits",
            "minmonthlycharge",
            "usenetmetering",
            "dgrules");

    /** Returns nothing only after reporting why. */
    static Optional<UrdbRecord> of(Item file, String text, int stepSeconds) {
        // JSON is YAML, but for tabs between its values.
        Item top = file.parseFile(file.text(), text.replace('\t', ' '));
        Optional<Item> items =
                top.isSection() ? top.section().get("items") : Optional.of(top).filter(Item::isList);
        List<Item> records = items.map(Item::list).orElse(List.of(top));
        if (records.size() > 1) {
            file.error(file.text() + " has " + records.size()
                    + " records. Keep one, or ask the API for it by its label, with getpage.");
            return Optional.empty();
        } else if (records.isEmpty()
                || !records.get(0).isSection()
                || Stream.of("energyratestructure", "demandratestructure", "flatdemandstructure")
                        .noneMatch(records.get(0).section()::has)) {
            file.error(file.text() + " is no URDB record with rates. Ask the API for it with detail=full, as JSON.");
            return Optional.empty();
        }
        return Optional.of(read(new UrdbFields(records.get(0).asOwner("").section()), stepSeconds));
    }

    private static UrdbRecord read(UrdbFields fields, int stepSeconds) {
        fields.warnOfOthers(UNDERSTOOD);
        UrdbEnergy energy = new UrdbEnergy(fields);
        List<DemandRate> demands = UrdbDemand.read(fields, energy.blocks());
        return new UrdbRecord(
                energy.importPrices(),
                energy.exportPrices(),
                energy.tiers(),
                demands,
                demands.isEmpty() ? stepSeconds : UrdbDemand.intervalSeconds(fields, stepSeconds),
                charge(fields, "fixed", "fixedchargefirstmeter", "fixedchargeunits", "fixedmonthlycharge"),
                charge(fields, "minimum", "mincharge", "minchargeunits", "minmonthlycharge"),
                () -> credit(fields));
    }

    /** What becomes of exports. Ask only for a grid that exports, since it may warn. */
    UtilityTariff.Credit.Kind credit() {
        return rule.get();
    }

    private static UtilityTariff.Credit.Kind credit(UrdbFields fields) {
        Item rules = fields.get("dgrules").orElse(null);
        if (rules == null) {
            return fields.get("usenetmetering").filter(Item::flag).isPresent()
                    ? UtilityTariff.Credit.Kind.NET_METERING
                    : UtilityTariff.Credit.Kind.PAID_OUT;
        } else if (rules.is("Net Metering")) {
            return UtilityTariff.Credit.Kind.NET_METERING;
        } else if (!rules.text().startsWith("Net Billing")) {
            rules.warning(
                    "dgrules is " + rules.text()
                            + ", and the bill nets import and export in each step. Give what is sold a bus and a grid of its own.");
            return UtilityTariff.Credit.Kind.PAID_OUT;
        }
        return UtilityTariff.Credit.Kind.NET_BILLING;
    }

    /** Older records have a monthly amount in a field of its own. */
    private static Optional<UtilityTariff.FixedCharge> charge(
            UrdbFields fields, String name, String key, String unitKey, String olderKey) {
        boolean newer = fields.get(key).isPresent();
        double amount = fields.number(newer ? key : olderKey);
        String unit = fields.get(unitKey)
                .filter(item -> newer)
                .flatMap(item -> item.oneOf(List.of("$/month", "$/day", "$/year")))
                .orElse("$/month");
        if (amount != 0 && unit.equals("$/year") && name.equals("minimum")) {
            fields.get(key)
                    .orElseThrow()
                    .warning(
                            "a minimum by the year is not understood, so the bill leaves it out. Add minimum_per_month to the grid if that comes near it.");
            return Optional.empty();
        }
        return Optional.of(new UtilityTariff.FixedCharge(
                        name,
                        unit.equals("$/month") ? amount : unit.equals("$/year") ? amount / 12 : 0,
                        unit.equals("$/day") ? amount : 0))
                .filter(charge -> amount != 0);
    }
}
