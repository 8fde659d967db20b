package io.parktwin.internal.app.web;

import io.parktwin.internal.connectors.json.JsonValue;
import io.parktwin.internal.connectors.json.MalformedJson;
import io.parktwin.internal.core.problem.BadInput;
import io.vertx.core.Future;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;

/** What the routes share: reading a request, and answering in JSON. */
final class Replies {
    private Replies() {}

    static void failed(RoutingContext context) {
        if (context.failure() instanceof MalformedJson malformed) {
            AccessFilter.refuse(context, 400, "Nothing was taken: " + malformed.sentence());
        } else if (context.failure() instanceof BadInput bad) {
            AccessFilter.refuse(context, 400, String.valueOf(bad.getMessage()));
        } else {
            AccessFilter.refuse(
                    context,
                    context.statusCode() < 400 ? 500 : context.statusCode(),
                    context.statusCode() == 413
                            ? "The body is larger than 1 MB. Send it in parts."
                            : context.statusCode() < 500
                                    ? "The request is malformed."
                                    : "This is a fault in Parktwin: " + context.failure());
        }
    }

    static JsonValue body(RoutingContext context) {
        return JsonValue.of(
                context.body().isEmpty() ? null : context.body().buffer().getBytes());
    }

    static int id(RoutingContext context) {
        return Optional.ofNullable(context.pathParam("id"))
                .filter(text -> text.matches("\\d{1,9}"))
                .map(Integer::valueOf)
                .orElse(0);
    }

    static void found(RoutingContext context, Optional<?> json) {
        json.ifPresentOrElse(
                value -> json(context, 200, value),
                () -> AccessFilter.refuse(context, 404, "There is none with this number."));
    }

    static void json(RoutingContext context, int status, Object json) {
        context.response()
                .setStatusCode(status)
                .putHeader("Content-Type", "application/json")
                .end(json.toString());
    }

    /** Hands the result of work on another thread to the request's own. A failure fails the request. */
    static <T> void later(RoutingContext context, CompletableFuture<T> work, Consumer<T> answer) {
        Future.fromCompletionStage(work, context.vertx().getOrCreateContext())
                .onSuccess(answer::accept)
                .onFailure(failure -> context.fail(
                        failure instanceof CompletionException && failure.getCause() != null
                                ? failure.getCause()
                                : failure));
    }

    static void notStored(RoutingContext context) {
        AccessFilter.refuse(context, 503, "The journal cannot take this now. Send it again.");
    }
}
