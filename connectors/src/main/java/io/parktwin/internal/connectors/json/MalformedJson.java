package io.parktwin.internal.connectors.json;

/** JSON that is not what it should be. */
public final class MalformedJson extends RuntimeException {
    private static final long serialVersionUID = 1;

    public MalformedJson(String reason) {
        super(reason);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }

    /** The reason, ending in a full stop or a question mark. */
    public String sentence() {
        return reason().matches("(?s).*[.?]") ? reason() : reason() + ".";
    }
}
