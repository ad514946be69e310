package org.otsm.procrustes.anova;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
    /** The expected terms are those of R's terms(). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a*b*c                      | a b c a:b a:c b:c a:b:c
            shape ~ a:b + log( size )  | log(size) a:b
            (a+b)*c                    | a b c a:c b:c
            a/b + a + b:a              | a a:b
            `x+y`*factor(n)            | x+y factor(n) x+y:factor(n)
            """)
    void termsStandInTheOrderOfR(String formula, String terms) {
        assertThat(Formula.parse(formula).terms().stream()
                        .map(term -> term.stream().map(Variable::label).collect(Collectors.joining(":"))))
                .containsExactly(terms.split(" ", -1));
    }
}
