package io.parktwin.internal.dispatch.solver;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;

/** A model inside one of the OR-Tools solvers. */
final class NativeModel implements AutoCloseable {
    final MPSolver solver;
    final MPObjective objective;
    final MPVariable[] variables;
    final MPConstraint[] rows;
    final MPSolverParameters parameters;

    NativeModel(String backend, Model model) {
        Loader.loadNativeLibraries();
        solver = MPSolver.createSolver(backend);
        parameters = new MPSolverParameters();
        objective = solver.objective();
        variables = new MPVariable[model.variables];
        for (int v = 0; v < variables.length; v++) {
            variables[v] = solver.makeNumVar(model.lower[v], model.upper[v], "");
            if (model.cost[v] != 0) {
                objective.setCoefficient(variables[v], model.cost[v]);
            }
        }
        rows = new MPConstraint[model.rows];
        Arrays.setAll(rows, r -> solver.makeConstraint(model.rowLower[r], model.rowUpper[r]));
        for (int t = 0; t < model.terms; t++) {
            rows[model.termRow[t]].setCoefficient(variables[model.termVariable[t]], model.termFactor[t]);
        }
    }

    /** Copies the solution out; the solver forgets it as soon as the model changes. */
    double[] values() {
        double[] values = new double[variables.length];
        Arrays.setAll(values, v -> variables[v].solutionValue());
        return values;
    }

    @Override
    public void close() {
        parameters.delete();
        solver.delete();
    }
}
