package org.hilger.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hilger.expr.Table;
import org.hilger.math.Numbers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableReaderTest {
  private static String rowsOf(String text) {
    Table table = TableReader.read(text.replace('¶', '\n').replace('→', '\t'), "beta", false);
    return IntStream.range(0, table.size())
        .mapToObj(
            row ->
                Numbers.roundTrip(table.time(row).mid())
                    + ":"
                    + Numbers.roundTrip(table.value(row).mid()))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,beta¶0,0.25¶31,1.5¶",
        "t;beta¶0;0,25¶31;1,5",
        "t→BETA→note\r¶0→0,25→a, b\r¶31→1,5→\r¶",
        "t,β\r0,.25\r31,15e-1\r",
        "sep=;¶Rates, beta and gamma;;¶;;¶Day;gamma; Beta ¶¶0;1;0.25¶;;¶31;2;1.5¶",
        "beta,,¶¶,t,beta¶,0,25%¶,31,150%",
        "\"t\",\"beta\"¶\"0\",\"0,25\"¶\"31\",\"1,5\"",
        "# from the ministry¶t   beta¶0   0.25¶31  1.5",
        "\"\",\"day\",\"beta\"¶\"1\",0,0.25¶\"2\",31,1.5",
        "t,beta¶31,1.5¶0,0.25",
        "beta,t¶0.25,0¶1.5,31",
        "beta,region,when¶0.25,North,2020-03-01¶1.5,North,2020-04-01",
        "Rates¶region;Time (days);beta¶North;0;0,25¶North;31;1,5",
        "# t beta¶0 0.25¶# lockdown¶#¶31 1.5",
        "#→t→beta→gamma¶0→0.25→7¶31→1.5→8",
        "# t,beta¶0,0.25¶#TODO¶31,1.5",
        "# rates by day¶#,day,beta¶1,0,0.25¶2,31,1.5",
        "Unnamed: 0,when,beta¶0,2020-03-01,0.25¶1,2020-04-01,1.5",
        "day beta¶1 0 0.25¶2 31 1.5",
        "Monat;beta¶03.2020;0,25¶04.2020;1,5",
        "date,beta¶2020-03-01T01:00:00.000+01:00,0.25¶2020-04-01T02:00+02:00,1.5",
        "date,beta¶2020-03-01,0.25¶2020-04-01,1.5",
        ",beta¶2020-03-01 00:00:00,0.25¶2020-04-01T00:00:00Z,1.5",
        "Datum;beta¶01.03.2020;0,25¶1.4.20;1,5",
        "date,beta¶13/03/2020,0.25¶13/04/2020,1.5",
        "date,beta¶3/13/20 12:00 AM,0.25¶4/13/20 12:00 AM,1.5",
        "date,beta¶1-Mar-20,0.25¶1 April 2020,1.5",
        "date,beta¶\"Sunday, March 1st, 2020\",0.25¶\"Apr 1, 2020\",1.5",
        "date,beta¶20200301,0.25¶20200401,1.5",
        "month,beta¶2020-03,0.25¶2020-04,1.5",
        "month,beta¶Mar 2020,0.25¶Apr 2020,1.5"
      })
  void everySpellingGivesTheSameTable(String text) {
    assertThat(rowsOf(text)).isEqualTo("0:0.25 31:1.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "t;beta¶0;1.234,5¶1;2.000|0:1234.5 1:2000",
        "t;beta¶0;1,234|0:1.234",
        "Monat,beta,date¶1,5,2021-01-01¶2,6,2021-02-01¶3,7,2021-03-01|1:5 2:6 3:7",
        "step,beta,year¶1,5,2020¶2,6,2020¶4,7,2021|1:5 2:6 4:7",
        "time_days,beta,year¶1,5,2020¶2,6,2021¶9,7,2022|1:5 2:6 9:7",
        "t,beta¶0,1.234|0:1.234",
        "t→beta¶0.5→1,234|0.5:1234",
        "t,beta¶−1,\"1,234.5\"|-1:1234.5",
        "t,beta¶2020-02-28 12:00,1¶2020-03-01 00:00,2|0:1 1.5:2"
      })
  void separatorsAndClocksAreRead(String text, String rows) {
    assertThat(rowsOf(text)).isEqualTo(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "date,beta¶01/03/2020,1¶02/03/2020,2|row 3: \"02/03/2020\" is an ambiguous date",
        "date,beta¶2021-02-28,1¶2021-02-29,2|row 3: \"2021-02-29\" is no date",
        "title¶¶t,beta¶0,1¶1,¶2,3|row 5: there is a gap",
        "t,beta¶0,¶1,2|row 2: there is a gap",
        "t,beta¶0,1¶,2|row 3: there is a gap: the cell for the time",
        "t,beta¶0,1¶1,NA|row 3: \"NA\" is no number",
        "t,beta¶0,1¶1,#N/A|row 3: \"#N/A\" is no number",
        "t,beta¶0,1¶Total,1|row 3: \"Total\" is no number",
        "t,beta¶0,1¶1,2¶1.0,3|row 4: \"1.0\" repeats the time of row 3",
        "t,beta¶0,1¶2,2¶1,3|row 4: \"1\" is out of order",
        "t,beta¶0,0,25|row 2: it has 3 cells, and the header has 2",
        "t→beta¶0→1,234|row 2: \"1,234\" may have a decimal mark or a thousands separator",
        "t;beta¶0;0,5¶1;0.5|row 3: \"0.5\" is no number like those above it",
        "t,Beta,BETA¶0,1,2|row 1: two columns",
        "lynx,beta,year¶4,1,1900¶6,2,1901¶35,3,1902|row 1: the times could be in the first column, \"lynx\", or in \"year\"",
        "obs,beta,when¶1,1,2020-03-01¶2,2,2020-03-02¶3,3,2020-04-01|row 1: the times could be",
        "region,day,week,beta¶North,0,0,1|row 2: \"North\" is no number",
        "beta,gamma¶1,0|row 1: \"beta\" is the first column",
        ",gamma,beta¶1,5,6|row 1: the first column has no heading",
        "date,beta¶43891,1|row 2: \"43891\" looks like a spreadsheet's own number",
        "t,betta¶0,1|it has no column \"beta\"; did you mean betta?",
        "t,beta¶0,1¶1,\"2|row 3: a quote is never closed",
        "t,beta|row 1: there are no rows",
        "t→beta¶0→950¶1→1.200|row 3: \"1.200\" may have",
        "t;beta¶0;950¶1;1,200|row 3: \"1,200\" may have",
        "t→→beta→gamma¶0→1→2|row 1: the header has more cells",
        "week,beta¶2020-09,1|row 2: \"2020-09\" could be a week",
        "t,beta¶0,1¶#¡VALOR!,2|row 3:"
      })
  void aFaultIsNamedWithItsRow(String text, String message) {
    assertThatThrownBy(() -> rowsOf(text))
        .isInstanceOf(BadTable.class)
        .hasMessageStartingWith(message);
  }
}
