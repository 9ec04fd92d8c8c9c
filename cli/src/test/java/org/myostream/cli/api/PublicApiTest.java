package org.myostream.cli.api;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javassist.CtClass;
import javassist.NotFoundException;
import javassist.bytecode.ClassFile;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.myostream.testkit.Needs;

/** A program written against any release must still compile and link. */
class PublicApiTest {
    private static final Path RELEASES = Needs.checkout().resolve("cli/src/test/resources/api");

    static Stream<Path> releases() throws IOException {
        return Files.list(RELEASES);
    }

    @ParameterizedTest
    @MethodSource("releases")
    void nothingThatWasReleasedHasGoneOrChanged(Path release) throws IOException {
        assertThat(breaks(Files.readAllBytes(release), Signatures.jar(Needs.checkout(), name -> true)))
                .isEmpty();
    }

    @Test
    void aMissingClassIsNoticed() throws IOException {
        byte[] both =
                Signatures.jar(Needs.checkout(), name -> name.endsWith(".ChannelWriter") || name.endsWith(".Topics"));
        byte[] one = Signatures.jar(Needs.checkout(), name -> name.endsWith(".Topics"));

        assertThat(breaks(both, one)).contains("REMOVED CLASS", "ChannelWriter");
    }

    @Test
    void everyPublicClassIsMarkedAsStableOrInternal() throws IOException {
        assertThat(publicClasses().filter(name -> Marks.of(name) == null))
                .as("Put @API(status = API.Status.INTERNAL) in the package-info.java of these")
                .isEmpty();
    }

    @Test
    void theManualListsEveryStableClass() throws IOException, ClassNotFoundException {
        String page = Files.readString(Needs.checkout().resolve("docs/data/java-api.md"));
        List<String> stable = publicClasses().filter(Marks::isStable).toList();

        assertThat(stable).contains("org.myostream.producers.ChannelWriter");
        for (String name : stable) {
            Class<?> type = Class.forName(name);
            boolean fromAvro = SpecificRecord.class.isAssignableFrom(type)
                    || org.apache.avro.generic.GenericEnumSymbol.class.isAssignableFrom(type);
            assertThat(fromAvro || page.contains("`" + type.getSimpleName() + "`"))
                    .as("%s is listed", name)
                    .isTrue();
        }
    }

    private static Stream<String> publicClasses() throws IOException {
        return Signatures.classes(Needs.checkout(), Signatures.LIBRARIES).stream()
                .filter(type -> Modifier.isPublic(type.getAccessFlags()))
                .map(ClassFile::getName)
                .filter(name -> !name.contains("$"));
    }

    /** japicmp's report of the changes that break a source or a binary, or nothing. */
    private static String breaks(byte[] release, byte[] today) {
        Options options = Options.newDefault();
        options.setOutputOnlyModifications(true);
        options.setNoAnnotations(true);
        List<JApiClass> broken = new ArrayList<>(new JarArchiveComparator(JarArchiveComparatorOptions.of(options))
                .compare(new JApiCmpArchive(release, "0.0.0", "release"), new JApiCmpArchive(today, "0.0.0", "today")));
        broken.removeIf(type -> (type.isBinaryCompatible() && type.isSourceCompatible()) || wasOutOfReach(type));
        return broken.isEmpty() ? "" : new StdoutOutputGenerator(options, broken).generate();
    }

    /** No program could name a class that the release lacked, or a public one that is nested in a package-private one. */
    private static boolean wasOutOfReach(JApiClass type) {
        if (type.getOldClass().isEmpty()) {
            return true;
        }
        try {
            for (CtClass outer = type.getOldClass().orElse(null); outer != null; outer = outer.getDeclaringClass()) {
                if (!Modifier.isPublic(outer.getModifiers())) {
                    return true;
                }
            }
            return false;
        } catch (NotFoundException e) {
            throw new AssertionError(e);
        }
    }
}
