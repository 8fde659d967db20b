package io.parktwin.internal.dispatch.solver.simplex;

/** A linear program in which each row sums to zero with its own slack variable. The slacks come after the other variables. */
public final class Program {
    final int variables;
    final int rows;
    /** The number of variables and slacks. */
    final int size;

    final double[] lower;
    final double[] upper;
    final double[] cost;
    final SparseVectors columns = new SparseVectors();
    final SparseVectors byRow = new SparseVectors();
    private int[] termRow = {};
    private int[] termVariable = {};
    private double[] termFactor = {};

    public Program(int variables, int rows) {
        this.variables = variables;
        this.rows = rows;
        this.size = variables + rows;
        lower = new double[size];
        upper = new double[size];
        cost = new double[size];
    }

    public void setVariables(double[] low, double[] high, double[] costs) {
        System.arraycopy(low, 0, lower, 0, variables);
        System.arraycopy(high, 0, upper, 0, variables);
        System.arraycopy(costs, 0, cost, 0, variables);
    }

    public void setBounds(int variable, double low, double high) {
        lower[variable] = low;
        upper[variable] = high;
    }

    public void setRows(double[] low, double[] high) {
        for (int row = 0; row < rows; row++) {
            setBounds(variables + row, -high[row], -low[row]);
        }
    }

    public void setTerms(int count, int[] rowOf, int[] variableOf, double[] factorOf) {
        if (termRow.length != count + rows) {
            termRow = new int[count + rows];
            termVariable = new int[count + rows];
            termFactor = new double[count + rows];
        }
        System.arraycopy(rowOf, 0, termRow, 0, count);
        System.arraycopy(variableOf, 0, termVariable, 0, count);
        System.arraycopy(factorOf, 0, termFactor, 0, count);
        for (int row = 0; row < rows; row++) {
            termRow[count + row] = row;
            termVariable[count + row] = variables + row;
            termFactor[count + row] = 1;
        }
        columns.gather(size, termRow.length, termVariable, termRow, termFactor);
        byRow.gather(rows, termRow.length, termRow, termVariable, termFactor);
    }
}
