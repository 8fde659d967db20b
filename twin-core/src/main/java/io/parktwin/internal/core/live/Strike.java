package io.parktwin.internal.core.live;

/**
 * An operator's word that a meter's readings were wrong for some time.
 *
 * @param toMillis the end, which is not included
 */
public record Strike(String point, long fromMillis, long toMillis) {
    public boolean covers(String name, long millis) {
        return point.equals(name) && millis >= fromMillis && millis < toMillis;
    }
}
