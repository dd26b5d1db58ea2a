package org.hilger.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.hilger.analysis.Analysis;
import org.hilger.analysis.Findings;
import org.hilger.diagnostic.Diagnostic;
import org.hilger.diagnostic.Severity;
import org.hilger.verify.Judgement;

/** What checking one file gave. A file that could not be read has diagnostics and nothing else. */
record CheckedFile(Path path, List<Diagnostic> diagnostics, Optional<Result> result) {
  record Result(Analysis analysis, Findings findings) {
    int lineOf(Judgement judgement) {
      return analysis.placeOf(judgement.assertion().span()).line();
    }
  }

  long count(Severity severity) {
    return diagnostics.stream().filter(diagnostic -> diagnostic.severity() == severity).count();
  }
}
