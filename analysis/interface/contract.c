#include "analysis/interface/contract.h"

static bool claims_error(const struct nf_claim errors[NF_ERROR_KINDS])
{
  return errors[NF_FORWARD].text || errors[NF_TERMWISE].text || errors[NF_ABSOLUTE].text;
}

bool nf_contract_claims(const struct nf_contract *contract)
{
  if (!contract)
    return false;
  for (size_t i = 0; i < contract->parameter_count; i++) {
    const struct nf_parameter *parameter = &contract->parameters[i];
    if (claims_error(parameter->errors) || parameter->sensitivity.text || parameter->linear.text)
      return true;
  }
  return claims_error(contract->errors) || contract->composable.text || contract->returns.declared;
}

const struct nf_parameter *nf_contract_parameter(const struct nf_contract *contract, size_t index)
{
  static const struct nf_parameter silent;
  return contract && index < contract->parameter_count ? &contract->parameters[index] : &silent;
}

bool nf_expression_mentions(const struct nf_expression *bound, enum nf_expression_kind kind)
{
  return bound->kind == kind || (bound->left && (nf_expression_mentions(bound->left, kind) ||
                                                 nf_expression_mentions(bound->right, kind)));
}
