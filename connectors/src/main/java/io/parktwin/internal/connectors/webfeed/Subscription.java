package io.parktwin.internal.connectors.webfeed;

import io.parktwin.internal.core.feed.Interval;
import io.parktwin.internal.core.feed.WebFeed;
import io.parktwin.internal.core.problem.Reasons;
import io.parktwin.internal.core.problem.RunFailure;
import io.parktwin.internal.core.time.Durations;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One request to a service, with what it has answered in memory and on disk. */
final class Subscription implements WebFeed {
    private static final long BEHIND_SECONDS = Durations.DAY;
    private static final long AHEAD_SECONDS = 3L * Durations.DAY;
    private static final int TRIES = 3;
    /** A command waits this long for a service that is busy. */
    private static final long LONGEST_WAIT_SECONDS = 30;

    private final Provider provider;
    private final WebClient client;
    private final Rhythm rhythm;
    private final String id;
    private final FeedFile kept;
    private final FeedRows rows = new FeedRows();
    private boolean keptIsRead;
    private @Nullable IssueArchive issues;
    private Map<String, List<Interval>> lastReply = Map.of();
    private long dueSecond = Long.MIN_VALUE;
    private volatile String trouble = "";

    /** {@code id} names its files, and {@code folder} is where a period's data are kept. */
    Subscription(Provider provider, WebClient client, Rhythm rhythm, String id, Path folder) {
        this.provider = provider;
        this.client = client;
        this.rhythm = rhythm;
        this.id = id;
        this.kept = new FeedFile(folder.resolve(id + ".csv"));
    }

    @Override
    public String name() {
        return provider.name();
    }

    @Override
    public List<Interval> rows(String column) {
        return rows.of(column);
    }

    @Override
    public String trouble() {
        return trouble;
    }

    @Override
    public void require(long fromSecond, long toSecond) {
        if (!keptIsRead) {
            rows.addAll(kept.read().rows());
            keptIsRead = true;
        }
        try {
            long dataEnd = firstMissing(fromSecond);
            for (long from = dataEnd; from < toSecond; ) {
                long start = from;
                long to = rows.of(FeedFile.FETCHED).stream()
                        .mapToLong(Interval::fromSecond)
                        .filter(next -> next > start)
                        .reduce(Math.min(toSecond, from + provider.pageSeconds()), Math::min);
                dataEnd = fetchPage(from, to, dataEnd);
                from = firstMissing(to);
            }
        } catch (FeedFailure failure) {
            String message = name() + " gave no data: " + failure.getMessage();
            throw failure.blame == FeedFailure.Blame.REQUEST
                    ? new RunFailure(message, failure)
                    : RunFailure.outage(message, failure);
        } catch (IOException e) {
            throw new RunFailure(
                    "Cannot keep " + name() + " in " + kept.path() + ": " + Reasons.of(e)
                            + ". Set PARKTWIN_FEEDS to a folder that can be written.",
                    e);
        }
    }

    private long firstMissing(long fromSecond) {
        long from = fromSecond;
        for (Interval fetched : rows.of(FeedFile.FETCHED)) {
            from = fetched.fromSecond() <= from ? Math.max(from, fetched.toSecond()) : from;
        }
        return from;
    }

    /** Returns where the data end. The time after that does not count as fetched, as it may yet be published; a gap before later data does. */
    private long fetchPage(long from, long to, long dataEnd) throws FeedFailure, IOException {
        long now = Instant.now().getEpochSecond();
        Map<String, List<Interval>> page = FeedRows.within(fetchPatiently(from, to, now), from, to);
        if (page.isEmpty()) {
            return dataEnd;
        }
        long end = page.values().stream()
                .mapToLong(own -> own.stream().mapToLong(Interval::toSecond).reduce(from, Math::max))
                .reduce(to, Math::min);
        page.put(FeedFile.FETCHED, List.of(new Interval(dataEnd, end, 1)));
        kept.add(now, page);
        rows.addAll(page);
        return end;
    }

    private Map<String, List<Interval>> fetchPatiently(long from, long to, long now) throws FeedFailure {
        for (int tried = 1; ; tried++) {
            try {
                return client.fetch(from, to, now);
            } catch (FeedFailure failure) {
                if (failure.blame != FeedFailure.Blame.BUSY
                        || failure.waitSeconds > LONGEST_WAIT_SECONDS
                        || tried == TRIES) {
                    throw failure;
                }
                LockSupport.parkNanos(
                        TimeUnit.MILLISECONDS.toNanos(Math.max(1000 * failure.waitSeconds, 300L * tried)));
            }
        }
    }

    @Override
    public void keepIn(String runFolder, long retentionSeconds) {
        IssueArchive archive = new IssueArchive(Path.of(runFolder, Subscriptions.FOLDER, id), retentionSeconds);
        issues = archive;
        try {
            FeedFile.Content last = archive.last();
            rows.addAll(last.rows());
            dueSecond = last.rows().isEmpty() ? dueSecond : rhythm.afterReply(last.lastIssued(), rows.endSecond());
        } catch (IOException | RunFailure unreadable) {
            trouble = String.valueOf(unreadable.getMessage());
        }
    }

    @Override
    public long poll(long now) {
        if (now < dueSecond) {
            return dueSecond;
        }
        try {
            Map<String, List<Interval>> reply = FeedRows.within(
                    client.fetch(now - BEHIND_SECONDS, now + AHEAD_SECONDS, now), now - 3 * 3600, now + AHEAD_SECONDS);
            if (FeedRows.within(reply, now, Long.MAX_VALUE).isEmpty()) {
                throw new FeedFailure("its reply has no values for now or later.");
            }
            rows.addAll(reply);
            rows.forgetBefore(now - BEHIND_SECONDS);
            dueSecond = rhythm.afterReply(now, rows.endSecond());
            trouble = "";
            keep(now, reply);
        } catch (FeedFailure failure) {
            trouble = String.valueOf(failure.getMessage());
            dueSecond = rhythm.afterFailure(now, failure.waitSeconds);
        }
        return dueSecond;
    }

    private void keep(long now, Map<String, List<Interval>> reply) {
        try {
            if (issues != null
                    && !FeedRows.within(reply, now, Long.MAX_VALUE)
                            .equals(FeedRows.within(lastReply, now, Long.MAX_VALUE))) {
                issues.add(now, reply);
            }
            lastReply = reply;
        } catch (IOException e) {
            trouble = "its forecast is in use, but could not be kept: " + Reasons.of(e) + ".";
        }
    }
}
