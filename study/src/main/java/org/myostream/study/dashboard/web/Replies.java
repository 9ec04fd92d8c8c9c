package org.myostream.study.dashboard.web;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.javalin.http.Context;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.myostream.study.disk.Json;
import org.myostream.study.sql.Row;

/** Writes JSON as the tables spell it: lower-case names, and null for what is undefined. */
final class Replies {
    private static final ObjectMapper MAPPER = Json.MAPPER
            .copy()
            .configure(EnumFeature.WRITE_ENUMS_TO_LOWERCASE, true)
            .registerModule(new SimpleModule("replies")
                    .addSerializer(Row.class, as(Row::asMap))
                    .addSerializer(Double.class, new Finite())
                    .addSerializer(double.class, new Finite())
                    .addSerializer(Float.class, new Finite())
                    .addSerializer(float.class, new Finite())
                    .addSerializer(float[].class, as(Replies::boxed)));

    private Replies() {}

    static String text(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }

    static void send(Context http, Object value) {
        http.contentType("application/json").result(text(value).getBytes(StandardCharsets.UTF_8));
    }

    private static List<Float> boxed(float[] values) {
        return IntStream.range(0, values.length).mapToObj(i -> values[i]).toList();
    }

    private static <T> JsonSerializer<T> as(Function<T, Object> plain) {
        return new JsonSerializer<>() {
            @Override
            public void serialize(T value, JsonGenerator json, SerializerProvider others) throws IOException {
                others.defaultSerializeValue(plain.apply(value), json);
            }
        };
    }

    private static final class Finite extends JsonSerializer<Number> {
        @Override
        public void serialize(Number value, JsonGenerator json, SerializerProvider others) throws IOException {
            if (Double.isFinite(value.doubleValue())) {
                json.writeNumber(value.toString());
            } else {
                json.writeNull();
            }
        }
    }
}
