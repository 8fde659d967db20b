package io.parktwin.internal.core.feed;

import io.parktwin.internal.core.time.Timeline;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Where a live twin's series get their coming values from. Series are known by their indexes.
 *
 * @param fed by series that rests on feeds, those feeds
 * @param standIns for each series that has nothing but feeds, its value until they have first answered
 * @param madeUp the series that hold no data, such as a daily profile
 * @param ahead gives the fed series on some steps, as the feeds have them now; NaN where they have nothing
 */
public record LiveSources(
        Map<Integer, List<WebFeed>> fed,
        Map<Integer, Double> standIns,
        Set<Integer> madeUp,
        Function<Timeline, Map<Integer, double[]>> ahead) {
    public static final LiveSources NONE = new LiveSources(Map.of(), Map.of(), Set.of(), steps -> Map.of());

    public List<WebFeed> feeds() {
        return fed.values().stream().flatMap(List::stream).distinct().toList();
    }
}
