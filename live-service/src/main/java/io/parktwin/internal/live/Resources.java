package io.parktwin.internal.live;

import java.util.ArrayDeque;
import java.util.Deque;

/** Things that are opened one after another, and closed in the reverse order even if one of them fails to close. */
public final class Resources implements AutoCloseable {
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();

    public <T extends AutoCloseable> T keep(T part) {
        opened.push(part);
        return part;
    }

    @Override
    public void close() {
        if (!opened.isEmpty()) {
            try (Resources rest = this) {
                opened.pop().close();
            } catch (RuntimeException e) {
                throw e;
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
