package org.myostream.producers.mat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.myostream.producers.recording.Text;
import org.myostream.schemas.BadInputException;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** A MAT file's real matrices by name, those inside structures and cells included. Thread-safe. */
final class Variables {
    /** Keeps the file that was read last, since its trials are read one after another. Earlier files can be freed. */
    @SuppressWarnings("UnusedVariable")
    private static volatile @Nullable Map<String, Matrix> latest;

    private final Path file;
    private WeakReference<Map<String, Matrix>> loaded = new WeakReference<>(Map.of());

    Variables(Path file) {
        this.file = file;
    }

    synchronized Map<String, Matrix> get() throws IOException {
        Map<String, Matrix> matrices = loaded.get();
        if (matrices == null || matrices.isEmpty()) {
            matrices = read();
            loaded = new WeakReference<>(matrices);
        }
        keep(matrices);
        return matrices;
    }

    private static void keep(Map<String, Matrix> matrices) {
        latest = matrices;
    }

    private Map<String, Matrix> read() throws IOException {
        Map<String, Matrix> matrices = new LinkedHashMap<>();
        Scratch scratch = new Scratch(Files.size(file));
        try (Source source = Sources.openStreamingFile(file.toFile())) {
            Mat5.newReader(source)
                    .setBufferAllocator(scratch)
                    .disableSubsystemProcessing()
                    .readMat()
                    .getEntries()
                    .forEach(entry -> collect(Text.printable(entry.getName()), entry.getValue(), matrices));
        } catch (BadInputException | UncheckedIOException e) {
            throw e;
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // The library trusts the sizes and the nesting that a file declares.
            throw new BadInputException(
                    "It is cut short or damaged. Copy it again, or save it again in MATLAB with -v7.", e);
        }
        return matrices;
    }

    private static void collect(String name, Array array, Map<String, Matrix> matrices) {
        int count = array.getNumElements();
        if (array instanceof Matrix matrix) {
            if (count > 0
                    && matrix.getNumDimensions() == 2
                    && !matrix.isComplex()
                    && matrix.getType() != MatlabType.Sparse) {
                // Proves that the values are all there.
                matrix.getDouble(matrix.getNumRows() - 1, matrix.getNumCols() - 1);
                matrices.put(name, matrix);
            }
        } else if (array instanceof Struct struct) {
            for (int i = 0; i < count && !struct.getFieldNames().isEmpty(); i++) {
                for (String field : struct.getFieldNames()) {
                    collect(
                            name + (count > 1 ? "_" + (i + 1) : "") + "." + Text.printable(field),
                            struct.get(field, i),
                            matrices);
                }
            }
        } else if (array instanceof Cell cell) {
            for (int i = 0; i < count; i++) {
                collect(name + "_" + (i + 1), cell.get(i), matrices);
            }
        }
    }
}
