autocmd BufRead,BufNewFile *.stab setfiletype stab
