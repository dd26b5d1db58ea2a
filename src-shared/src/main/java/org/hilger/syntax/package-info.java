/** Text to statements with spans, plus errors. The parser never fails, and knows no meanings. */
@NullMarked
package org.hilger.syntax;

import org.jspecify.annotations.NullMarked;
