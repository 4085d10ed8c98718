package dev.engel.reports.internal.data;

import dev.engel.internal.document.Keyword;
import dev.engel.reports.internal.document.DataTable;

/** The tables that every kind of model writes.  */
public enum StandardTable {
    COEFFICIENTS("stage,parameter,estimate,std_error,t_value,p_value,status,note"),
    STEPS("step,method,observations,free_parameters,log_likelihood,iterations,converged"),
    TESTS("step,test,subject,statistic,df,p_value,note"),
    VALIDATION("period,good,observed,static,dynamic"),
    ELASTICITIES("good,shock,horizon,value,std_error,bias,lower,upper");

    private final String header;

    StandardTable(String header) {
        this.header = header;
    }

    public DataTable empty() {
        return new DataTable(Keyword.of(this), header.split(",", -1));
    }
}
