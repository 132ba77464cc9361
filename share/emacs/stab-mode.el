;;; stab-mode.el --- Edit the files of stab  -*- lexical-binding: t; coding: utf-8 -*-

;;; Commentary:

;; Syntax colouring and comments.  Enable it with (require 'stab-mode).

;;; Code:

(defvar stab-mode-syntax-table
  (let ((table (make-syntax-table)))
    (modify-syntax-entry ?- ". 12" table)
    (modify-syntax-entry ?\n ">" table)
    (modify-syntax-entry ?' "_" table)
    (dolist (character '(?\\ ?λ ?* ?+ ?< ?> ?= ?|))
      (modify-syntax-entry character "." table))
    table))

(defconst stab-font-lock-keywords
  `(("^:[[:alpha:]]+" . font-lock-preprocessor-face)
    ("^\\([[:alpha:]_][[:alnum:]_']*\\)[ \t]*\\(?::.*\\)?=" 1 font-lock-function-name-face)
    ("-o\\||-\\|[\\λ∀⊸⊢⊗∘*!@]" . font-lock-builtin-face)
    (,(regexp-opt '("if" "then" "else" "let" "be" "in" "and" "or" "o" "forall") 'symbols)
     . font-lock-keyword-face)
    ("^type\\_>" . font-lock-keyword-face)
    ("\\_<[BNS]\\_>" . font-lock-type-face)
    ("#[0-9]+\\|\\_<[01]\\_>" . font-lock-constant-face)))

;;;###autoload
(define-derived-mode stab-mode prog-mode "STA_B"
  "Major mode for the files of stab."
  (setq-local comment-start "-- ")
  (setq-local font-lock-defaults '(stab-font-lock-keywords)))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.stab\\'" . stab-mode))

(provide 'stab-mode)

;;; stab-mode.el ends here
