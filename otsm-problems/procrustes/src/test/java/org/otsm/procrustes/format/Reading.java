package org.otsm.procrustes.format;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.otsm.api.InputException;
import org.otsm.io.FileInputs;
import org.otsm.io.ReadOptions;
import org.otsm.procrustes.Landmarks;

/** Reads made-up files called a, b and so on, in whose texts | ends a line. */
record Reading(Path folder, List<String> warnings) {
    Reading(Path folder) {
        this(folder, new ArrayList<>());
    }

    Landmarks of(String... texts) {
        return of(reader -> reader, texts);
    }

    Landmarks of(UnaryOperator<LandmarkReader> settings, String... texts) {
        try (FileInputs inputs = new FileInputs(ReadOptions.detect(), warnings::add)) {
            List<Path> files = new ArrayList<>();
            for (String text : texts) {
                files.add(Files.writeString(
                        folder.resolve(Character.toString('a' + files.size())), text.replace('|', '\n')));
            }
            return settings.apply(new LandmarkReader(inputs, warnings::add)).read(files);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void assertRefused(String cause, String... texts) {
        assertThatThrownBy(() -> of(texts)).isInstanceOf(InputException.class).hasMessageContaining(cause);
    }
}
