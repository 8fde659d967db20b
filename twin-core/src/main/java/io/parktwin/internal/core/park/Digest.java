package io.parktwin.internal.core.park;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A SHA-256 hash of texts and numbers. Stored fingerprints depend on these exact bytes. */
final class Digest {
    private final MessageDigest digest;

    Digest() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    Digest text(@Nullable Object text) {
        digest.update((text + "\0").getBytes(StandardCharsets.UTF_8));
        return this;
    }

    Digest numbers(double... numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES);
        for (double number : numbers) {
            digest.update(bytes.putLong(0, Double.doubleToLongBits(number)).array());
        }
        return this;
    }

    String hex() {
        return HexFormat.of().formatHex(digest.digest());
    }
}
