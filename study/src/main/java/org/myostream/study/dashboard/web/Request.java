package org.myostream.study.dashboard.web;

import io.javalin.http.Context;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.myostream.schemas.BadInputException;
import org.myostream.schemas.SessionKey;
import org.myostream.study.dashboard.access.Viewer;
import org.myostream.study.dashboard.history.Search;

/** An admitted request. Names of sites come only from here, so that no route can forget the token's limit. */
record Request(Context http, Viewer viewer) {
    SessionKey session() {
        return new SessionKey(required("study"), allowed(required("site")), required("subject"), required("session"));
    }

    /** The site asked for, or else the only one allowed, or else null for all. */
    @Nullable
    String site() {
        String site = optional("site");
        return site == null ? viewer.site() : allowed(site);
    }

    Search search() {
        return new Search(
                optional("study"), site(), optional("subject"), optional("text"), instant("from"), instant("before"));
    }

    String required(String name) {
        String value = optional(name);
        if (value == null) {
            throw new BadInputException("Add the parameter '" + name + "'.");
        }
        return value;
    }

    @Nullable
    String optional(String name) {
        String value = http.queryParam(name);
        return value == null || value.isEmpty() ? null : value;
    }

    /** A number that is not negative, and 0 if absent. */
    double amount(String name) {
        String value = Objects.requireNonNullElse(optional(name), "0");
        if (!value.matches("\\d{1,12}(\\.\\d{1,20})?")) {
            throw new BadInputException("'" + name + "' must be a number such as 0 or 12.5.");
        }
        return Double.parseDouble(value);
    }

    private @Nullable Instant instant(String name) {
        String value = optional(name);
        try {
            return value == null ? null : OffsetDateTime.parse(value).toInstant();
        } catch (DateTimeParseException e) {
            throw new BadInputException("'" + name + "' must be a time such as 2026-01-31T00:00:00Z.", e);
        }
    }

    private String allowed(String site) {
        if (!viewer.sees(site)) {
            throw new Refusal(403, "This token is limited to another site.");
        }
        return site;
    }
}
