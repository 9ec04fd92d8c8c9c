package org.myostream.signal.profile;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.myostream.signal.settings.SettingsException;

/** The built-in profiles, with a study's changes and additions. */
public final class Profiles {
    public static final String DEFAULT = "default";

    /** Each is a YAML resource beside this class, in the format of a study's file. */
    private static final List<String> BUILT_IN =
            List.of("default.yaml", "dynamic-fatigue.yaml", "threshold-screen.yaml", "movements.yaml");

    private static final String EXTENDS = "extends";

    private final Map<String, Profile> byName = new LinkedHashMap<>();

    private Profiles(Map<String, Map<String, String>> declared) {
        for (String name : declared.keySet()) {
            byName.put(name, new Profile(name, inherit(name, declared, new ArrayList<>())));
        }
    }

    public static Profiles builtIn() {
        return withStudy("");
    }

    /**
     * Applies the text of a study's YAML file.
     *
     * @throws SettingsException if any profile in it has an unknown key or an impossible value
     */
    public static Profiles withStudy(String yaml) {
        Map<String, Map<String, String>> declared = new LinkedHashMap<>();
        BUILT_IN.forEach(file -> declared.putAll(ProfileYaml.parse(resource(file))));
        ProfileYaml.parse(yaml)
                .forEach((name, values) ->
                        declared.computeIfAbsent(name, added -> new HashMap<>()).putAll(values));
        return new Profiles(declared);
    }

    /**
     * Finds a profile.
     *
     * @throws SettingsException if there is none of that name
     */
    public Profile named(String name) {
        Profile profile = byName.get(name);
        if (profile == null) {
            throw new SettingsException("There is no profile '" + name + "'. Use one of " + String.join(", ", names())
                    + ", or define it in the file given as --profiles.");
        }
        return profile;
    }

    public List<String> names() {
        return List.copyOf(byName.keySet());
    }

    private static Map<String, String> inherit(
            String name, Map<String, Map<String, String>> declared, List<String> heirs) {
        Map<String, String> own = declared.get(name);
        if (own == null) {
            throw new SettingsException("Profile '" + heirs.get(heirs.size() - 1) + "' extends '" + name
                    + "', which does not exist. Use one of " + String.join(", ", declared.keySet()) + ".");
        }
        if (heirs.contains(name)) {
            throw new SettingsException("Profile '" + name + "' extends itself, by way of " + String.join(", ", heirs)
                    + ". Remove one 'extends'.");
        }
        heirs.add(name);
        Map<String, String> values = name.equals(DEFAULT) && !own.containsKey(EXTENDS)
                ? new HashMap<>()
                : inherit(own.getOrDefault(EXTENDS, DEFAULT), declared, heirs);
        values.putAll(own);
        values.remove(EXTENDS);
        return values;
    }

    private static String resource(String file) {
        try (InputStream in = Objects.requireNonNull(Profiles.class.getResourceAsStream(file), file)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
