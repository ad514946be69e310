package org.otsm.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otsm.api.table.Table;
import org.otsm.api.table.TableSource;

class WorkbookTest {
    @TempDir
    Path folder;

    private Path written(Consumer<org.dhatim.fastexcel.Workbook> content) throws IOException {
        Path file = folder.resolve("book.xlsx");
        try (OutputStream out = Files.newOutputStream(file);
                org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
            content.accept(book);
        }
        return file;
    }

    private static Worksheet sheet(org.dhatim.fastexcel.Workbook book, String name, String format) {
        Worksheet sheet = book.newWorksheet(name);
        List.of("id", "x", "y").forEach(column -> sheet.value(0, "ixy".indexOf(column.charAt(0)), column));
        for (int row = 1; row <= 3; row++) {
            sheet.value(row, 0, "s" + row);
            sheet.value(row, 1, 0.5 * row);
            sheet.value(row, 2, 45_000 + row);
            sheet.style(row, 2).format(format).set();
        }
        return sheet;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "yyyy-mm-dd",
                "d.m.",
                "h:mm",
                "[h]:mm:ss",
                "mm:ss.0",
                "m\"月\"d\"日\"",
                "[$-409]mmmm\\ d",
                "h:mm AM/PM"
            })
    void aDateOrATimeIsNoVariable(String format) throws IOException {
        Path file = written(book -> sheet(book, "data", format));
        assertThatThrownBy(() -> Read.from(file)).hasMessageContainingAll("column \"y\"", "2023-03-16", "--exclude");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "General",
                "0.00",
                "0.00E+00",
                "#,##0 \"days\"",
                "0\\ \\m\\m",
                "[Red]0;[Blue]-0",
                "_-* #,##0_-",
                "0 h"
            })
    void aNumberIsOneInAnyDress(String format) throws IOException {
        assertThat(Read.from(written(book -> sheet(book, "data", format)))
                        .values()
                        .get(0, 1))
                .isEqualTo(45_001);
    }

    @Test
    void eachSheetOfNumbersIsATableAndTheOthersAreNamed() throws IOException {
        Path file = written(book -> {
            book.newWorksheet("notes").value(0, 0, "Collected in May");
            sheet(book, "rna", "0");
            sheet(book, "old", "0").setVisibilityState(VisibilityState.HIDDEN);
            book.newWorksheet("empty");
            sheet(book, "protein", "d.m.");
        });
        List<String> warnings = new ArrayList<>();
        try (FileInputs inputs = new FileInputs(ReadOptions.detect(), warnings::add)) {
            List<TableSource> tables = inputs.tables(file);
            assertThat(tables).extracting(TableSource::name).containsExactly("rna", "protein");
            assertThat(warnings).singleElement().asString().endsWith("passed over: notes, old");
            assertThatThrownBy(() -> Table.read(tables.get(1)))
                    .hasMessageContaining("book.xlsx, sheet \"protein\", row 2");
        }
    }
}
