package org.hilger.model;

import java.util.Optional;
import org.hilger.diagnostic.Span;
import org.hilger.expr.Expr;
import org.hilger.syntax.Statement;

/**
 * A declared name.
 *
 * @param expr what the name stands for
 * @param value the right-hand side of its declaration
 * @param replaced the inherited declaration that this one replaces, if any
 */
public record Symbol(
    Statement.Role role,
    String name,
    String description,
    Span span,
    Expr expr,
    Expr value,
    Optional<Span> replaced) {}
