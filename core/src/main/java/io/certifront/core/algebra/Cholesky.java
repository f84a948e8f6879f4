package io.certifront.core.algebra;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** The factorisation L L' of a symmetric positive definite matrix. */
public final class Cholesky {
  private final DMatrixRMaj matrix = new DMatrixRMaj(0, 0);
  private final CholeskyDecompositionInner_DDRM decomposition =
      new CholeskyDecompositionInner_DDRM(true);

  /** A zero matrix of this order, by rows, for the caller to fill in full. */
  public double[] clear(int order) {
    matrix.reshape(order, order);
    matrix.zero();
    return matrix.data;
  }

  /** Factors the matrix in place. Returns false if it is not positive definite. */
  public boolean factor() {
    int order = matrix.numRows;
    return decomposition.decompose(matrix) && matrix.data[order * order - 1] > 0;
  }

  /** Replaces a right-hand side by the solution. */
  public void solve(double[] vector) {
    TriangularSolver_DDRM.solveL(matrix.data, vector, matrix.numRows);
    TriangularSolver_DDRM.solveTranL(matrix.data, vector, matrix.numRows);
  }

  /** The inverse of L, by rows. It takes the place of the factor. */
  public double[] invertFactor() {
    TriangularSolver_DDRM.invertLower(matrix.data, matrix.numRows);
    return matrix.data;
  }
}
