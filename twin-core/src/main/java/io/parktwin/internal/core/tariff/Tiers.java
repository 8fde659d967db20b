package io.parktwin.internal.core.tariff;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** A price that changes with the quantity. Each tier's price is paid on the part that lies in it, and the last tier has no end. */
public record Tiers(List<Tier> all) {
    /** A price, up to a quantity that counts from 0. */
    public record Tier(double upTo, double price) {}

    public static Tiers flat(double price) {
        return new Tiers(List.of(new Tier(Double.POSITIVE_INFINITY, price)));
    }

    public double cost(double quantity) {
        double cost = 0;
        double from = 0;
        for (Tier tier : all) {
            cost += tier.price() * Math.max(0, Math.min(quantity, tier.upTo()) - from);
            from = tier.upTo();
        }
        return cost;
    }

    /** The price of the next unit. */
    public double priceAt(double quantity) {
        return all.stream()
                .filter(tier -> quantity < tier.upTo())
                .findFirst()
                .orElse(all.get(all.size() - 1))
                .price();
    }

    /** How far a quantity can rise before that costs anything. */
    public double freeUpTo(double quantity) {
        double free = quantity;
        for (Tier tier : all) {
            if (tier.upTo() > free && tier.price() != 0) {
                break;
            }
            free = Math.max(free, tier.upTo());
        }
        return free;
    }

    public DoubleSummaryStatistics prices() {
        return all.stream().mapToDouble(Tier::price).summaryStatistics();
    }

    /** Whether no tier is cheaper than the one before. */
    public boolean neverFall() {
        return IntStream.range(1, all.size())
                .allMatch(i -> all.get(i).price() >= all.get(i - 1).price());
    }

    /** The same prices, with each limit multiplied by a factor. */
    public Tiers stretched(double factor) {
        return factor == 1
                ? this
                : new Tiers(all.stream()
                        .map(tier -> new Tier(tier.upTo() * factor, tier.price()))
                        .toList());
    }
}
